import "./records.css";
import { Alert, Button, Loader } from "@mantine/core";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import { type DragEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { showScreen, useAddressParameter } from "../app/navigation";
import { Empty } from "../ui/Empty";
import { RecordList } from "./RecordList";
import { RecordView } from "./RecordView";
import { recordsKey, uploadRecords, useRecords } from "./requests";

export function RecordsScreen() {
  const { t } = useTranslation("records");
  const errorText = useErrorText();
  const queries = useQueryClient();
  const id = useAddressParameter("record");
  const device = useAddressParameter("device");
  const key = useAddressParameter("key");
  const [dragging, setDragging] = useState(false);
  const upload = useMutation({
    mutationFn: uploadRecords,
    onSuccess: () => queries.invalidateQueries({ queryKey: recordsKey }),
  });

  function add(files: File[]) {
    if (files.length === 0) return;
    upload.mutate(files, {
      onSuccess({ added: [first, second] }) {
        if (first) showScreen("records", second ? {} : { record: first.id });
      },
    });
  }

  function onDrag(event: DragEvent) {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    setDragging(event.type === "dragover");
    if (event.type === "drop") add([...event.dataTransfer.files]);
  }

  const failures = upload.data?.failures ?? [];
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the list's button does the same by keyboard
    <div className="panel records" onDragOver={onDrag} onDragLeave={onDrag} onDrop={onDrag}>
      {failures.length > 0 && (
        <Alert
          color="red"
          radius={0}
          p="xs"
          title={t("list.notAdded")}
          withCloseButton
          closeButtonLabel={t("close")}
          onClose={upload.reset}
        >
          {failures.map(({ name, error }) => (
            <div key={name}>
              <b>{name}:</b> {errorText(error)}
            </div>
          ))}
        </Alert>
      )}
      {id ? (
        <RecordView key={id} id={id} />
      ) : device && key ? (
        <CollectedRecord device={device} deviceKey={key} />
      ) : (
        <RecordList source={device} onFiles={add} />
      )}
      {(dragging || upload.isPending) && (
        <div className="record-drop" role="status">
          {upload.isPending && <Loader size="sm" />}
          {t(upload.isPending ? "list.reading" : "list.drop")}
        </div>
      )}
    </div>
  );
}

/** A device's record, which may still be on its way. */
function CollectedRecord({ device, deviceKey }: { device: string; deviceKey: string }) {
  const { t } = useTranslation("records");
  const list = useRecords();
  const record = list.data?.find((other) => other.deviceId === device && other.deviceKey === deviceKey);
  if (record) return <RecordView key={record.id} id={record.id} />;
  return (
    <Empty>
      <Loader size="sm" />
      {t("awaited")}
      <Button variant="subtle" onClick={() => showScreen("records")}>
        {t("list.all")}
      </Button>
    </Empty>
  );
}
