import { Button, Loader, Menu } from "@mantine/core";
import { IconArrowLeft, IconDownload, IconTrash } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useErrorText } from "../api/errorText";
import { showScreen } from "../app/navigation";
import { Needs } from "../login/Needs";
import { Empty } from "../ui/Empty";
import { IconButton } from "../ui/IconButton";
import { DeleteRecord, DownloadItems } from "./RecordActions";
import { RecordFacts, Warnings } from "./RecordFacts";
import { decodeRecording } from "./recording";
import { detailKey, loadDetail, loadSamples } from "./requests";
import { Waveforms } from "./Waveforms";

const showList = () => showScreen("records");

// A record never changes by itself, and its samples are too large to keep once it is closed.
const once = { staleTime: Number.POSITIVE_INFINITY, gcTime: 0, structuralSharing: false };

export function RecordView({ id }: { id: string }) {
  const { t } = useTranslation("records");
  const errorText = useErrorText();
  const [deleting, setDeleting] = useState(false);
  const described = useQuery({ queryKey: detailKey(id), queryFn: () => loadDetail(id), ...once });
  const samples = useQuery({
    queryKey: ["samples", id],
    queryFn: ({ signal }) => loadSamples(id, signal),
    ...once,
  });
  const detail = described.data;
  const recording = useMemo(
    () => detail && samples.data && decodeRecording(detail, samples.data),
    [detail, samples.data],
  );
  const failure = described.error ?? samples.error;

  return (
    <main className="panel record-view">
      <header>
        <IconButton label={t("list.all")} icon={IconArrowLeft} onClick={showList} />
        {detail && (
          <>
            <h1 className="clip">{detail.summary.name}</h1>
            <span className="quiet clip">
              {[detail.summary.deviceName || detail.station, detail.summary.trigger]
                .filter(Boolean)
                .join(" · ")}
            </span>
            <RecordFacts detail={detail} />
            <Menu position="bottom-end">
              <Menu.Target>
                <Button variant="default" size="compact-xs" h={24} leftSection={<IconDownload size={14} />}>
                  {t("download")}
                </Button>
              </Menu.Target>
              <Menu.Dropdown>
                <DownloadItems id={id} />
              </Menu.Dropdown>
            </Menu>
            <Needs least="engineer">
              <IconButton label={t("delete")} icon={IconTrash} onClick={() => setDeleting(true)} />
            </Needs>
          </>
        )}
      </header>
      {detail && <Warnings warnings={detail.warnings} />}
      {recording?.times.length ? (
        <Waveforms key={detail?.encoding} recording={recording} />
      ) : (
        <Empty>
          {failure ? (
            <>
              <span role="alert">{errorText(failure)}</span>
              <Button variant="default" onClick={() => Promise.all([described.refetch(), samples.refetch()])}>
                {t("tryAgain")}
              </Button>
            </>
          ) : recording ? (
            t("noSamples")
          ) : (
            <Loader size="sm" aria-label={t("opening")} />
          )}
        </Empty>
      )}
      {deleting && detail && (
        <DeleteRecord record={detail.summary} onDeleted={showList} onCancel={() => setDeleting(false)} />
      )}
    </main>
  );
}
