import { Menu } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { Confirm } from "../ui/Confirm";
import { comtradeUrl, deleteRecord, type RecordSummary, recordsKey } from "./requests";

export function DownloadItems({ id }: { id: string }) {
  const { t } = useTranslation("records");
  return [2013, 1999].map((revision) => (
    <Menu.Item
      key={revision}
      component="a"
      download
      href={comtradeUrl(id, revision)}
      leftSection={<IconDownload size={14} />}
    >
      {t("comtrade", { revision })}
    </Menu.Item>
  ));
}

interface Props {
  record: RecordSummary;
  onDeleted(): void;
  onCancel(): void;
}

export function DeleteRecord({ record, onDeleted, onCancel }: Props) {
  const { t } = useTranslation("records");
  const errorText = useErrorText();
  const queries = useQueryClient();
  const removal = useMutation({
    mutationFn: () => deleteRecord(record.id),
    onSuccess: () => queries.invalidateQueries({ queryKey: recordsKey, refetchType: "all" }).then(onDeleted),
  });
  return (
    <Confirm
      title={t("deleteTitle", { name: record.name })}
      action={t("delete")}
      busy={removal.isPending}
      onConfirm={() => removal.mutate()}
      onCancel={onCancel}
    >
      {t(record.deviceId ? "deleteCollected" : "deleteUploaded")}
      {removal.error && (
        <p role="alert" data-severity="error">
          {errorText(removal.error)}
        </p>
      )}
    </Confirm>
  );
}
