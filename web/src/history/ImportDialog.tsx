import { Button, FileInput, Group, Modal, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import { createProject } from "../projects/requests";
import { goTo } from "../projects/session";

const largestMiB = 32;

export function ImportDialog({ onClose }: { onClose(): void }) {
  const { t } = useTranslation(["history", "ui"]);
  const errorText = useErrorText();
  const request = useMutation({
    async mutationFn(file: File) {
      if (file.size === 0) throw new Error(t("file.empty"));
      if (file.size > largestMiB * 2 ** 20) throw new Error(t("file.tooLarge", { limit: largestMiB }));
      // The bytes go as they are, since only the server can tell their encoding.
      const headers = { "Content-Type": "application/octet-stream" };
      const document = await unwrap(
        api.POST("/project-file/read", { body: "", bodySerializer: () => file, headers }),
      );
      return createProject({ ...document, name: document.name || file.name.replace(/(\.bay)?\.json$/i, "") });
    },
    onSuccess: ({ id }) => goTo(id),
  });
  return (
    <Modal opened title={t("file.importTitle")} onClose={onClose}>
      <Text size="sm" mb="xs">
        {t("file.importEffect")}
      </Text>
      <FileInput
        data-autofocus
        size="xs"
        accept=".json"
        label={t("file.label")}
        placeholder={t("file.choose")}
        value={null}
        disabled={request.isPending}
        onChange={(file) => file && request.mutate(file)}
      />
      {request.error && (
        <p role="alert" data-severity="error">
          {t("file.refused", { name: request.variables.name, cause: errorText(request.error) })}
        </p>
      )}
      <Group justify="flex-end" mt="md">
        <Button variant="default" onClick={onClose}>
          {t("ui:cancel")}
        </Button>
      </Group>
    </Modal>
  );
}
