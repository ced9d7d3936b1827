import "./signals.css";
import { useWindowEvent } from "@mantine/hooks";
import { useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Library, ProjectDocument } from "../api/client";
import { useErrorText } from "../api/errorText";
import { useLibrary } from "../document/library";
import { useDocument } from "../document/store";
import { saveNow } from "../projects/session";
import { focusAndSelect } from "../ui/CommitInput";
import { Empty } from "../ui/Empty";
import { Grid } from "./Grid";
import { Preview } from "./Preview";
import { ReferenceList } from "./ReferenceList";
import { exportRows } from "./requests";
import { searchId, Toolbar } from "./Toolbar";
import { type Notice, useIntake } from "./useIntake";
import { useTable } from "./useTable";

export function SignalsScreen() {
  const { t } = useTranslation("signals");
  const library = useLibrary();
  const document = useDocument((state) => state.document);
  const projectId = useDocument((state) => state.projectId);
  if (!library || !document) return <Empty>{t("noProject")}</Empty>;
  return <Signals key={projectId} library={library} document={document} />;
}

function onShortcut(event: KeyboardEvent) {
  const { target, shiftKey } = event;
  if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector("[aria-modal=true]"))
    return;
  const key = event.key.toLowerCase();
  const { undo, redo } = useDocument.getState();
  if (key === "s") void saveNow();
  else if (key === "f") focusAndSelect(document.querySelector(`#${searchId}`));
  else if (target instanceof Element && target.matches("input, [data-typing]")) return;
  else if (key === "y" || (key === "z" && shiftKey)) redo();
  else if (key === "z") undo();
  else return;
  event.preventDefault();
}

function Signals({ library, document }: { library: Library; document: ProjectDocument }) {
  const { t } = useTranslation("signals");
  const errorText = useErrorText();
  const table = useTable(library, document);
  const editing = { library, document, table };
  const [notice, setNotice] = useState<Notice>();
  const intake = useIntake(editing, setNotice);
  const input = useRef<HTMLTextAreaElement>(null);
  const focusGrid = () => input.current?.focus({ preventScroll: true });
  const current = table.rows[table.range.cursor.row];
  const { offer } = intake;
  useWindowEvent("keydown", onShortcut);

  return (
    <main
      className="signals"
      onDragOver={(event) => event.dataTransfer.types.includes("Files") && event.preventDefault()}
      onDrop={(event) => {
        const [file] = event.dataTransfer.files;
        if (!file) return;
        event.preventDefault();
        void intake.openFile(file);
      }}
    >
      <Toolbar
        editing={editing}
        reading={intake.reading}
        onFile={intake.openFile}
        onSearched={focusGrid}
        onExport={(format) =>
          exportRows(document.name, table.rows, format).catch((error: unknown) =>
            setNotice({ text: errorText(error), failed: true }),
          )
        }
      />
      <Grid
        editing={editing}
        input={input}
        onPaste={intake.paste}
        onRefusal={(refusal) =>
          setNotice(
            refusal && { text: t(`refusal.${refusal.code}`, { detail: refusal.detail }), failed: true },
          )
        }
      />
      <aside className="signals-side" aria-label={t("references.title")}>
        <h2 className="panel-title">{t("references.title")}</h2>
        {current ? (
          <ReferenceList signal={current} references={table.references} />
        ) : (
          <Empty>{t("references.chooseRow")}</Empty>
        )}
      </aside>
      <div className="signals-foot" data-failed={notice?.failed}>
        <span>{t("count", { count: table.rows.length })}</span>
        <span role="status">{notice?.text}</span>
        {!notice && <span>{t("hint")}</span>}
      </div>
      {offer && (
        <Preview
          editing={editing}
          offer={offer}
          onSheet={(sheet) => offer.file && intake.openFile(offer.file, sheet)}
          onApply={(steps) => {
            intake.apply(steps);
            requestAnimationFrame(focusGrid);
          }}
          onClose={() => {
            intake.dismiss();
            requestAnimationFrame(focusGrid);
          }}
        />
      )}
    </main>
  );
}
