import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, at, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import type { Device } from "../live/store";
import { Confirm } from "../ui/Confirm";
import { useRefreshDevices } from "./list";

export function RemoveDialog({ device, onClose }: { device: Device; onClose(): void }) {
  const { t } = useTranslation("devices");
  const errorText = useErrorText();
  const refresh = useRefreshDevices();
  const removal = useMutation({
    mutationFn: () => unwrap(api.DELETE("/devices/{id}", at(device.id))),
    onSuccess: onClose,
    onSettled: refresh,
  });
  return (
    <Confirm
      title={t("removal.title", { name: device.name })}
      action={t("removal.action")}
      busy={removal.isPending}
      onConfirm={() => removal.mutate()}
      onCancel={onClose}
    >
      {t("removal.effect")}
      {removal.error && <p className="online-error">{errorText(removal.error)}</p>}
    </Confirm>
  );
}
