import { Button, FileButton, Loader, Menu, NativeSelect, TextInput } from "@mantine/core";
import { IconSearch, IconTrash, IconUpload } from "@tabler/icons-react";
import { type MouseEvent, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { screenUrl, showScreen } from "../app/navigation";
import { LongTable } from "../live/LongTable";
import { Needs } from "../login/Needs";
import { useMay } from "../login/roles";
import { Empty } from "../ui/Empty";
import { RowMenu } from "../ui/RowMenu";
import { fileSize } from "./format";
import { DeleteRecord, DownloadItems } from "./RecordActions";
import { RECORD_FILES, type RecordSummary, useRecords } from "./requests";

const UPLOADED = "uploaded";
const sourceOf = (record: RecordSummary) => record.deviceId || UPLOADED;

interface Props {
  /** Lists only the records of this device, or those that were uploaded. */
  source: string | undefined;
  onFiles(files: File[]): void;
}

export function RecordList({ source, onFiles }: Props) {
  const { t } = useTranslation("records");
  const errorText = useErrorText();
  const list = useRecords();
  const [search, setSearch] = useState("");
  const [deleting, setDeleting] = useState<RecordSummary>();
  const forgetFiles = useRef<() => void>(null);
  const all = list.data ?? [];
  const sources = new Map(
    all.toReversed().map((record) => [sourceOf(record), record.deviceName || t("list.uploaded")]),
  );
  if (source && !sources.has(source))
    sources.set(source, t(source === UPLOADED ? "list.uploaded" : "list.thisDevice"));
  const shown = all.filter(
    (record) =>
      (!source || sourceOf(record) === source) &&
      `${record.name} ${record.deviceName} ${record.trigger}`
        .toLowerCase()
        .includes(search.trim().toLowerCase()),
  );

  function add(files: File[]) {
    onFiles(files);
    forgetFiles.current?.();
  }

  return (
    <main className="panel record-list">
      <header>
        <h1>{t("title")}</h1>
        <TextInput
          aria-label={t("list.search")}
          placeholder={t("list.search")}
          leftSection={<IconSearch size={14} />}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <NativeSelect
          aria-label={t("list.source")}
          value={source ?? ""}
          data={[
            { value: "", label: t("list.all") },
            ...[...sources].map(([value, label]) => ({ value, label })),
          ]}
          onChange={({ target }) => showScreen("records", target.value ? { device: target.value } : {})}
        />
        <Needs least="operator">
          <FileButton multiple accept={RECORD_FILES} resetRef={forgetFiles} onChange={add}>
            {(props) => (
              <Button {...props} leftSection={<IconUpload size={14} />}>
                {t("list.add")}
              </Button>
            )}
          </FileButton>
        </Needs>
      </header>
      {list.error && (
        <p className="record-warnings" role="alert">
          {errorText(list.error)}
        </p>
      )}
      {shown.length === 0 ? (
        <Empty>
          {list.isPending ? <Loader size="sm" /> : t(all.length > 0 ? "list.noMatch" : "list.empty")}
        </Empty>
      ) : (
        <LongTable
          label={t("title")}
          columns={[
            { title: t("list.name") },
            { title: t("list.source"), width: 170 },
            { title: t("facts.trigger"), width: 190 },
            { title: t("list.length"), width: 90 },
            { title: t("list.channels"), width: 160 },
            { title: t("list.size"), width: 90 },
            { title: "", width: 46 },
          ]}
          items={shown}
          row={(record) => <Row key={record.id} record={record} onDelete={() => setDeleting(record)} />}
        />
      )}
      <footer className="quiet">{t("list.limits")}</footer>
      {deleting && (
        <DeleteRecord
          record={deleting}
          onDeleted={() => setDeleting(undefined)}
          onCancel={() => setDeleting(undefined)}
        />
      )}
    </main>
  );
}

function Row({ record, onDelete }: { record: RecordSummary; onDelete(): void }) {
  const mayChange = useMay("engineer");
  const { t } = useTranslation("records");
  function open(event: MouseEvent) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    showScreen("records", { record: record.id });
  }
  return (
    <tr>
      <td>
        <a href={screenUrl("records", { record: record.id })} onClick={open}>
          {record.name}
        </a>{" "}
        {record.warnings > 0 && (
          <span data-severity="warning">{t("warnings", { count: record.warnings })}</span>
        )}
      </td>
      <td>{record.deviceName || <span className="quiet">{t("list.uploaded")}</span>}</td>
      <td>{record.trigger.slice(0, 23)}</td>
      <td>{record.seconds.toFixed(3)} s</td>
      <td>{t("list.counts", { analogs: record.analogs, statuses: record.statuses })}</td>
      <td>{fileSize(record.bytes)}</td>
      <td>
        <RowMenu label={t("list.actions", { name: record.name })}>
          <DownloadItems id={record.id} />
          <Menu.Item
            color="red.9"
            leftSection={<IconTrash size={14} />}
            disabled={!mayChange}
            onClick={onDelete}
          >
            {t("delete")}
          </Menu.Item>
        </RowMenu>
      </td>
    </tr>
  );
}
