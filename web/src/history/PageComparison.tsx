import { NativeSelect, SegmentedControl } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { IconFocusCentered, IconZoomIn, IconZoomOut } from "@tabler/icons-react";
import { useEffect, useMemo, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { boundsOf, type Rect } from "../canvas/geometry";
import { type Drawing, drawingOf, padded, viewBoxOf } from "../sheet/drawing";
import { Inks, themeInks } from "../sheet/inks";
import { wireExtent } from "../sheet/Picture";
import { Empty } from "../ui/Empty";
import { IconButton } from "../ui/IconButton";
import { MarkedPage } from "./MarkedPage";
import type { Change, Compared } from "./requests";

interface Props {
  compared: Compared;
  pageNames: readonly string[];
  page: number;
  onPage(page: number): void;
  chosen: Change | undefined;
}

const views = ["both", "before", "after"] as const;
const zoomStep = 1.3;
const legibleZoom = 0.8;

export function PageComparison({ compared, pageNames, page, onPage, chosen }: Props) {
  const { t } = useTranslation("history");
  const [view, setView] = useState<(typeof views)[number]>("both");
  const [zoom, setZoom] = useState<number>();
  const { ref: frame, width, height } = useElementSize();
  const spot = useRef<SVGRectElement>(null);
  const { before, after, changes } = useMemo(() => {
    const draw = (side: "before" | "after") => {
      const source = compared[side];
      const drawn = source?.document.pages[compared.pages[page]?.[side] ?? -1];
      return source && drawn && drawingOf(source, drawn);
    };
    const changes = compared.changes.filter((change) => change.page === page);
    return { before: draw("before"), after: draw("after"), changes };
  }, [compared, page]);

  const side = view === "before" || (view === "both" && !after) ? "before" : "after";
  const shown = { before, after }[side];
  // Both sides share one frame, so that nothing jumps when they are switched.
  const box = padded(boundsOf([before, after].flatMap((drawing) => drawing?.bounds ?? [])), 24);
  const fitted = Math.max(0.02, Math.min(1.25, (width - 4) / box.width, (height - 4) / box.height));
  const target =
    chosen?.page === page &&
    (locate(chosen, shown, side) ?? (view === "both" && locate(chosen, before, "before")));
  const scale = zoom ?? (target && fitted < legibleZoom * 0.75 ? legibleZoom : fitted);
  useEffect(() => {
    if (chosen && scale) spot.current?.scrollIntoView({ block: "center", inline: "center" });
  }, [chosen, scale]);

  const changedPages = new Set(compared.changes.map((change) => change.page));
  return (
    <section className="page-comparison" aria-label={t("drawn")}>
      <header>
        <NativeSelect
          aria-label={t("page")}
          value={page}
          data={pageNames.map((name, index) => ({
            value: String(index),
            label: changedPages.has(index) ? `${name} •` : name,
          }))}
          onChange={(event) => onPage(Number(event.currentTarget.value))}
        />
        <SegmentedControl
          aria-label={t("view")}
          value={view}
          data={views.map((value) => ({ value, label: t(`views.${value}`) }))}
          onChange={setView}
        />
        <IconButton
          label={t("zoomOut")}
          icon={IconZoomOut}
          onClick={() => setZoom(Math.max(0.02, scale / zoomStep))}
        />
        <IconButton
          label={t("zoomIn")}
          icon={IconZoomIn}
          onClick={() => setZoom(Math.min(4, scale * zoomStep))}
        />
        <IconButton label={t("fit")} icon={IconFocusCentered} onClick={() => setZoom(fitted)} />
      </header>
      <div className="page-comparison-frame" ref={frame}>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keys scroll it */}
        <div tabIndex={0}>
          {shown ? (
            <svg
              role="img"
              aria-label={pageNames[page]}
              viewBox={viewBoxOf(box)}
              width={box.width * scale}
              height={box.height * scale}
            >
              <Inks value={themeInks}>
                {view === "both" && before && after && (
                  <MarkedPage ghost drawing={before} side="before" changes={changes} />
                )}
                <MarkedPage drawing={shown} side={side} changes={changes} />
              </Inks>
              {target && <rect ref={spot} className="mark-chosen" {...padded(target, 10)} rx={8} />}
            </svg>
          ) : (
            <Empty>{t(compared[side] ? "noSuchPage" : "noLibrary")}</Empty>
          )}
        </div>
      </div>
    </section>
  );
}

function locate(
  { node, wire }: Change,
  drawing: Drawing | undefined,
  side: "before" | "after",
): Rect | undefined {
  if (!wire) return drawing?.nodes.find((placed) => placed.node.id === node)?.extent;
  const placed = drawing?.wires.find((each) => each.wire === drawing.page.wires[wire[side]]);
  return placed && wireExtent(placed);
}
