import { notifications } from "@mantine/notifications";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, at, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import { createProject } from "../projects/requests";
import { goTo } from "../projects/session";
import { chooseDeviceFor } from "./list";

export const fetchProgram = (deviceId: string, signal?: AbortSignal) =>
  unwrap(api.GET("/devices/{id}/program", { ...at(deviceId), signal }));

/** Opens what a device runs as a new project. Hand-written code comes as a drawing too. */
export function useUpload() {
  const { t } = useTranslation(["devices", "live"]);
  const errorText = useErrorText();
  return useMutation({
    networkMode: "always",
    async mutationFn(deviceId: string) {
      const { document, fromCode, undrawable, name } = await fetchProgram(deviceId);
      if (!document) throw new Error(undrawable);
      const project = await createProject({
        ...document,
        name: t("live:uploadedName", { name: document.name }),
      });
      chooseDeviceFor(project.id, deviceId);
      if (fromCode) notifications.show({ message: t("upload.fromCode", { name }), autoClose: 15_000 });
      await goTo(project.id);
    },
    onError: (error) => notifications.show({ color: "red", message: errorText(error) }),
  });
}
