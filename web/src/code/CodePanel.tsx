import "./code.css";
import { useClipboard } from "@mantine/hooks";
import { IconCheck, IconCopy, IconStack2 } from "@tabler/icons-react";
import { type KeyboardEvent, useEffect, useMemo } from "react";
import { useTranslation } from "react-i18next";
import type { Compilation } from "../api/client";
import { labelOf } from "../document/addresses";
import { useCompilation } from "../document/compilation";
import { useLibrary } from "../document/library";
import { useDocument } from "../document/store";
import { showInDock } from "../editor/dockState";
import { Empty } from "../ui/Empty";
import { IconButton } from "../ui/IconButton";
import { useRows } from "../ui/useRows";
import { isOn, pointAt, useCursor } from "./cursor";
import { linesOf } from "./lines";

const lineHeight = 18;

/** The intermediate code of the whole project, as a device receives it. */
export function CodePanel() {
  const { t } = useTranslation("code");
  const result = useCompilation((state) => state.result);
  const outdated = useCompilation(({ failure }) => Boolean(failure));
  const clipboard = useClipboard();
  const hasCode = !outdated && result !== undefined && result.statements.length > 0;
  return (
    <section className="panel code" aria-label={t("title")}>
      <div className="panel-title">
        <h2>{t("title")}</h2>
        <div className="code-tools">
          <IconButton
            label={t("step.open")}
            icon={IconStack2}
            disabled={!hasCode}
            onClick={() => showInDock("steps")}
          />
          <IconButton
            label={t("copy")}
            icon={clipboard.copied ? IconCheck : IconCopy}
            disabled={!hasCode}
            onClick={() => clipboard.copy(result?.code)}
          />
        </div>
      </div>
      {hasCode ? <Listing result={result} /> : <NoCode />}
    </section>
  );
}

export function NoCode() {
  const { t } = useTranslation("code");
  const why = useCompilation(({ result, failure }) =>
    failure ? "unchecked" : result && !result.checksum ? "hasErrors" : "nothingDrawn",
  );
  return <Empty>{t(why)}</Empty>;
}

function Listing({ result }: { result: Compilation }) {
  const library = useLibrary();
  const lines = useMemo(
    () => linesOf(result, new Set(library?.blocks.map(({ name }) => name))),
    [result, library],
  );
  const { cursor, linked } = useCursor();
  const { scroller, rows } = useRows(lines.length, lineHeight);
  const pageIndex = useDocument((state) => state.pageIndex);
  const within = useDocument((state) => state.within);
  const cursorLine = cursor?.line;
  const pageLine = result.statements.find((statement) => isOn(statement, pageIndex, within))?.line;

  useEffect(() => {
    if (pageLine) rows.scrollToIndex(pageLine - 2, { align: "start" });
  }, [pageLine, rows]);

  useEffect(() => {
    const frame = scroller.current;
    if (!cursorLine || !frame) return;
    const top = (cursorLine - 1) * lineHeight - frame.scrollTop;
    if (top < 0 || top + lineHeight > frame.clientHeight)
      rows.scrollToIndex(cursorLine - 1, { align: "center" });
  }, [cursorLine, rows, scroller]);

  function onKeyDown(event: KeyboardEvent) {
    if (!cursor || (event.key !== "ArrowDown" && event.key !== "ArrowUp")) return;
    event.preventDefault();
    const next = result.statements[result.statements.indexOf(cursor) + (event.key === "ArrowDown" ? 1 : -1)];
    if (!next) return;
    pointAt(next);
    scroller.current?.querySelector<HTMLElement>(`[data-line="${next.line}"]`)?.focus();
  }

  return (
    <div ref={scroller} className="rows code-lines mono">
      <div style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const line = lines.at(index);
          if (!line) return null;
          const { text, kind, statement } = line;
          const look = { className: "row", style: { top: start }, "data-line": index + 1, "data-kind": kind };
          if (!statement) {
            return (
              <div key={index} {...look}>
                <span className="clip code-text" title={text}>
                  {text}
                </span>
              </div>
            );
          }
          return (
            <button
              key={index}
              type="button"
              {...look}
              tabIndex={statement === (cursor ?? result.statements[0]) ? 0 : -1}
              data-linked={linked.has(statement)}
              aria-current={statement === cursor}
              onClick={() => pointAt(statement)}
              onDoubleClick={() => showInDock("steps")}
              onKeyDown={onKeyDown}
            >
              <span className="code-text">{`  ${statement.text}`}</span>{" "}
              <AddressLabel address={statement.text.replace(/^=/, "")} />
            </button>
          );
        })}
      </div>
    </div>
  );
}

export function AddressLabel({ address }: { address: string }) {
  const library = useLibrary();
  const label = useDocument(({ document }) => library && labelOf(library, document, address));
  return <span className="clip code-label">{label}</span>;
}
