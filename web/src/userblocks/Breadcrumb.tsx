import "./userblocks.css";
import { NativeSelect } from "@mantine/core";
import { IconChevronRight } from "@tabler/icons-react";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import type { ProjectDocument } from "../api/client";
import { reveal } from "../canvas/port";
import { nodeName } from "../document/pins";
import { useDocument } from "../document/store";
import { showTrail, type Trail, trailOf, trailsTo, withinOf } from "./trail";

/** Over a definition: which instance it shows, and the way back. */
export function Breadcrumb() {
  const document = useDocument(({ document, pageIndex }) => document?.pages[pageIndex]?.block && document);
  return document ? <Bar document={document} /> : null;
}

const caption = (trail: Trail) =>
  [trail[0]?.page.name, ...trail.map(({ node }) => nodeName(node))].join(" › ");

function Bar({ document }: { document: ProjectDocument }) {
  const { t } = useTranslation("userblocks");
  const pageIndex = useDocument((state) => state.pageIndex);
  const within = useDocument((state) => state.within);
  const name = document.pages[pageIndex]?.name ?? "";
  const trail = useMemo(() => trailOf(document, pageIndex, within), [document, pageIndex, within]);
  const trails = useMemo(() => trailsTo(document, name), [document, name]);
  const choices = new Map(
    [...trails, ...(trail.length > 0 ? [trail] : [])].map((one) => [withinOf(one), one]),
  );
  const last = trail.at(-1);

  function goUp(depth: number) {
    const step = trail[depth];
    if (!step) return;
    reveal(step.pageIndex, step.node.id);
    useDocument.setState({ within: withinOf(trail.slice(0, depth)) });
  }

  function choose(path: string) {
    const chosen = choices.get(path);
    if (chosen) showTrail(chosen);
    else useDocument.getState().showPage(pageIndex);
  }

  return (
    <nav className="block-trail" aria-label={t("trail.title")}>
      <ol>
        {trail.map(({ page }, depth) => {
          const above = trail[depth - 1];
          return (
            <li key={withinOf(trail.slice(0, depth + 1))}>
              <button type="button" onClick={() => goUp(depth)}>
                {above ? nodeName(above.node) : page.name}
              </button>
              <IconChevronRight size={12} />
            </li>
          );
        })}
        <li aria-current="location">{last ? nodeName(last.node) : t("trail.definition", { name })}</li>
      </ol>
      <span className="clip quiet">{t("trail.shared")}</span>
      {choices.size > 0 && (
        <NativeSelect
          aria-label={t("trail.choose")}
          value={withinOf(trail)}
          data={[
            { value: "", label: t("trail.none") },
            ...Array.from(choices, ([value, one]) => ({ value, label: caption(one) })),
          ]}
          onChange={(event) => choose(event.currentTarget.value)}
        />
      )}
    </nav>
  );
}
