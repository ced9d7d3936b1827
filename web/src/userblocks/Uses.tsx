import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { reveal } from "../canvas/port";
import { usesOf } from "../document/definitions";
import { nodeName } from "../document/pins";
import { useDocument } from "../document/store";

const mostListed = 100;

/** Where a block is placed. Each row leads there. */
export function Uses({ block, onLeave }: { block: string; onLeave?(): void }) {
  const { t } = useTranslation("userblocks");
  const document = useDocument((state) => state.document);
  const uses = useMemo(() => (document ? usesOf(document, block) : []), [document, block]);
  if (uses.length === 0) return <p className="property-note">{t("uses.none")}</p>;
  return (
    <ul className="block-uses" aria-label={t("uses.title")}>
      {uses.slice(0, mostListed).map(({ pageIndex, page, node }) => (
        <li key={`${pageIndex} ${node.id}`}>
          <button
            type="button"
            className="row"
            onClick={() => {
              onLeave?.();
              reveal(pageIndex, node.id);
            }}
          >
            <span className="mono clip">{nodeName(node)}</span>{" "}
            <span className="clip quiet">
              {t(page.block ? "uses.inBlock" : "uses.onPage", { name: page.name })}
            </span>
          </button>
        </li>
      ))}
      {uses.length > mostListed && (
        <li className="quiet">{t("uses.more", { more: uses.length - mostListed })}</li>
      )}
    </ul>
  );
}
