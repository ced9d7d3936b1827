import "./history.css";
import { Button, Loader } from "@mantine/core";
import { IconArrowRight, IconPlus, IconRestore } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { ProjectDocument } from "../api/client";
import { useErrorText } from "../api/errorText";
import { Needs } from "../login/Needs";
import { useMay } from "../login/roles";
import { WithProject } from "../projects/WithProject";
import { Empty } from "../ui/Empty";
import { Comparison } from "./Comparison";
import { NewRevisionDialog, type RevisionAction, RevisionDialog } from "./RevisionDialogs";
import { RevisionRow } from "./RevisionRow";
import { useRevisions, useVersion } from "./requests";
import { VersionSelect } from "./VersionSelect";

export const HistoryScreen = () => <WithProject View={History} />;

function History({ projectId, document }: { projectId: string; document: ProjectDocument }) {
  const mayChange = useMay("engineer");
  const { t } = useTranslation("history");
  const errorText = useErrorText();
  const list = useRevisions(projectId);
  const revisions = list.data ?? [];
  const [picked, pick] = useState<{ from?: number; to?: number }>();
  const [dialog, setDialog] = useState<RevisionAction | "new">();
  const { from, to } = picked ?? { from: revisions[0]?.number };
  const before = useVersion(projectId, from, document);
  const after = useVersion(projectId, to, document);
  const error = list.error ?? before.error ?? after.error;
  const earlier = revisions.find(({ number }) => number === from);

  async function close() {
    setDialog(undefined);
    const { data = [] } = await list.refetch();
    const gone = (wanted?: number) => wanted && !data.some(({ number }) => number === wanted);
    pick((now) => (gone(now?.from) || gone(now?.to) ? undefined : now));
  }

  return (
    <main className="history">
      <aside className="panel" aria-label={t("revisions")}>
        <header className="history-bar">
          <h2>{t("revisions")}</h2>
          <Needs least="engineer">
            <Button leftSection={<IconPlus size={14} />} onClick={() => setDialog("new")}>
              {t("new")}
            </Button>
          </Needs>
        </header>
        <ul className="revisions">
          {revisions.map((revision) => (
            <RevisionRow
              key={revision.number}
              revision={revision}
              current={revision === earlier}
              onChoose={() => pick({ from: revision.number })}
              ask={setDialog}
            />
          ))}
        </ul>
      </aside>
      <div className="panel">
        {revisions.length > 0 && (
          <header className="history-bar">
            {t("compare")}
            <VersionSelect
              label={t("from")}
              revisions={revisions}
              value={from}
              onChange={(from) => pick({ from, to })}
            />
            <IconArrowRight size={14} />
            <VersionSelect
              label={t("to")}
              revisions={revisions}
              value={to}
              onChange={(to) => pick({ from, to })}
            />
            {earlier && (
              <Button
                variant="default"
                ml="auto"
                disabled={!mayChange}
                leftSection={<IconRestore size={14} />}
                onClick={() => setDialog({ kind: "restore", revision: earlier })}
              >
                {t("restore.numbered", { number: earlier.number })}
              </Button>
            )}
          </header>
        )}
        {revisions.length > 0 && before.document && after.document ? (
          <Comparison before={before.document} after={after.document} />
        ) : (
          <Empty>
            {error ? (
              <span role="alert">{errorText(error)}</span>
            ) : list.data?.length === 0 ? (
              t("empty")
            ) : (
              <Loader size="sm" />
            )}
          </Empty>
        )}
      </div>
      {dialog === "new" && <NewRevisionDialog onClose={close} />}
      {typeof dialog === "object" && <RevisionDialog projectId={projectId} {...dialog} onClose={close} />}
    </main>
  );
}
