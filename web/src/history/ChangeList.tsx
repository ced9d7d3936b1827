import { useVirtualizer } from "@tanstack/react-virtual";
import { useRef } from "react";
import { useTranslation } from "react-i18next";
import type strings from "./locales/en.json";
import { markOf, signs } from "./marks";
import type { Change } from "./requests";

interface Props {
  changes: readonly Change[];
  pageNames: readonly string[];
  chosen: Change | undefined;
  onChoose(change: Change): void;
}

const effects = ["meaning", "text", "layout"] as const;

export function ChangeList({ changes, pageNames, chosen, onChoose }: Props) {
  const { t } = useTranslation("history");
  const lines = effects.flatMap((effect) => {
    const own = changes.filter((change) => change.effect === effect);
    return own.length > 0 ? [`${t(`effects.${effect}`)} (${own.length})`, ...own] : [];
  });
  const scroller = useRef<HTMLElement>(null);
  const rows = useVirtualizer({
    count: lines.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => 42,
    overscan: 8,
  });
  return (
    <section className="change-list" ref={scroller} aria-label={t("changes")}>
      <div style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const line = lines[index];
          return (
            <div key={index} ref={rows.measureElement} data-index={index} style={{ top: start }}>
              {typeof line === "object" ? (
                <button
                  type="button"
                  aria-current={line === chosen}
                  data-mark={markOf(line)}
                  onClick={() => onChoose(line)}
                >
                  <ChangeText change={line} pageName={pageNames[line.page]} />
                </button>
              ) : (
                <h3 className="panel-title">{line}</h3>
              )}
            </div>
          );
        })}
      </div>
    </section>
  );
}

function ChangeText({ change, pageName }: { change: Change; pageName: string | undefined }) {
  const { t } = useTranslation("history");
  const { kind, subject, name, field, before, after } = change;
  const what = field && t(`fields.${field as keyof typeof strings.fields}`);
  const showsValues = change.effect !== "layout" && (before || after);
  const isPage = subject === "page" || subject === "definition";
  return (
    <>
      <span className="change-sign" aria-hidden>
        {signs[markOf(change)]}
      </span>
      <span>
        <span className="change-kind">
          {subject === "order"
            ? t("subjects.order")
            : t(`kinds.${kind}`, { subject: t(`subjects.${subject}`) })}
          {pageName !== undefined && !isPage && ` · ${pageName}`}
        </span>{" "}
        {name && <strong>{name} </strong>}
        {what && <span>{what} </span>}
        {showsValues && kind !== "added" && <del>{before || t("nothing")}</del>}
        {showsValues && kind !== "added" && kind !== "removed" && " → "}
        {showsValues && kind !== "removed" && <ins>{after || t("nothing")}</ins>}
      </span>
    </>
  );
}
