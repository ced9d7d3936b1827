import { Button, Group, Modal, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { api, type ProjectDocument, unwrap } from "../api/client";
import { useErrorText } from "../api/errorText";
import { useDocument } from "../document/store";
import { fileName, saveFile } from "../projects/saveFile";
import { Notes } from "./Notes";

export function ExportDialog({ onClose }: { onClose(): void }) {
  const { t } = useTranslation(["plcopen", "ui"]);
  const errorText = useErrorText();
  const document = useDocument((state) => state.document);
  const { data, error, isPending, mutate } = useMutation({
    mutationFn: (document: ProjectDocument) => unwrap(api.POST("/plcopen/export", { body: { document } })),
  });
  useEffect(() => {
    if (document) mutate(document);
  }, [document, mutate]);

  function save() {
    if (!document || !data) return;
    saveFile(fileName(document.name, "xml"), new Blob([data.xml], { type: "application/xml" }));
    onClose();
  }

  return (
    <Modal opened size="lg" title={t("exportTitle")} onClose={onClose}>
      <Text size="sm">{t("exportEffect")}</Text>
      {data && <Notes errors={data.errors} warnings={data.warnings} />}
      {error && (
        <p role="alert" data-severity="error">
          {errorText(error)}
        </p>
      )}
      <Group justify="flex-end" mt="md">
        <Button variant="default" onClick={onClose}>
          {t("ui:cancel")}
        </Button>
        <Button disabled={!data?.xml} loading={isPending} onClick={save}>
          {t("save")}
        </Button>
      </Group>
    </Modal>
  );
}
