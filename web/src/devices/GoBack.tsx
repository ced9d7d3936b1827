import { Button } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { IconArrowBackUp } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { ApiError, api, at, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import type { Device, DeviceStatus } from "../live/store";
import { Needs } from "../login/Needs";
import { InstalledLines } from "./DownloadNotes";

interface Props {
  device: Device;
  status: DeviceStatus;
  onDone?(): void;
}

/** One click back to the previous program. The request names both programs, so it does only what was on screen. */
export function GoBack({ device, status, onDone }: Props) {
  const { t } = useTranslation("devices");
  const errorText = useErrorText();
  const back = useMutation({
    networkMode: "always",
    async mutationFn(projectSettings: boolean) {
      const body = { expect: status.program, to: status.previous, projectSettings };
      const installed = await unwrap(api.POST("/devices/{id}/rollback", { ...at(device.id), body }));
      const title = t("back.done", { name: device.name, program: status.previousName });
      const listed = Boolean(installed.differences?.length || installed.released?.length);
      notifications.show({
        title,
        message: <InstalledLines installed={installed} />,
        autoClose: !listed && 8000,
      });
    },
    onSuccess: onDone,
  });
  const conflict = back.error instanceof ApiError && back.error.args.reason === "setting_conflict";
  // After a success the button would lead forward again, which a double click must not do.
  if (!status.previous || back.isSuccess) return null;
  return (
    <div className="go-back">
      <Needs least="engineer">
        <Button
          variant="default"
          leftSection={<IconArrowBackUp size={14} />}
          loading={back.isPending}
          onClick={() => back.mutate(conflict)}
        >
          {t(conflict ? "back.withProject" : "back.start")}
        </Button>
      </Needs>
      {back.error && (
        <div className="online-error" role="alert">
          {errorText(back.error)}
        </div>
      )}
    </div>
  );
}
