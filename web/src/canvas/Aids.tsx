import { Button } from "@mantine/core";
import { ViewportPortal } from "@xyflow/react";
import { useEffect, useMemo } from "react";
import { useTranslation } from "react-i18next";
import type { Library, Node, Page } from "../api/client";
import { useLibrary } from "../document/library";
import { findBlock } from "../document/pins";
import { editPage, useDocument } from "../document/store";
import { looseWires, removeWires } from "../document/wireEdits";
import { wireKey } from "../document/wires";
import { runFirst } from "./context";
import { hoverNode } from "./dropping";
import { useOverlay } from "./overlay";
import { countAfter } from "./pinCommands";
import { useCanvas } from "./port";
import { commands } from "./registry";

/** The buttons under a selected gate. */
export function InputButtons({ node }: { node: Node }) {
  const library = useLibrary();
  const alone = useDocument(
    ({ selection, pageIndex }) =>
      pageIndex >= 0 && selection.nodes.length === 1 && selection.nodes[0] === node.id,
  );
  if (!alone || !library || !findBlock(library, node.block)?.maxInputs) return null;
  return (
    <div className="input-buttons nodrag">
      {commands.map((command) => {
        const step = { moreInputs: 1, fewerInputs: -1 }[command.name];
        return (
          step && (
            <button
              type="button"
              key={command.name}
              aria-label={command.title()}
              title={command.title()}
              disabled={!countAfter(library, node, step)}
              onClick={() => runFirst([command])}
              onDoubleClick={(event) => event.stopPropagation()}
            >
              <command.icon size={10} stroke={2.5} />
            </button>
          )
        );
      })}
    </div>
  );
}

/** Lights the wire that the carried block will go into. */
export function EnteredWires() {
  const ghost = useCanvas((port) => port.ghost);
  useEffect(() => void hoverNode(ghost), [ghost]);
  const wires = useOverlay((overlay) => overlay.entered);
  if (!wires) return null;
  const path = wires.map(({ route }) => `M${route.points.map(({ x, y }) => `${x} ${y}`).join("L")}`);
  return (
    <ViewportPortal>
      <svg className="canvas-marks" aria-hidden="true">
        <path className="entered-wire" d={path.join("")} />
      </svg>
    </ViewportPortal>
  );
}

const namedWires = 3;

/** A wire that cannot be drawn cannot be selected, so this is the way to be rid of it. */
export function LooseWires({ library, page }: { library: Library; page: Page }) {
  const { t } = useTranslation("canvas");
  const loose = useMemo(() => looseWires(library, page), [library, page]);
  if (loose.length === 0) return null;
  const names = loose.slice(0, namedWires).map(({ from, to }) => `${from} → ${to}`);
  return (
    <div className="loose-wires" role="status">
      <span className="clip">{t("loose.text", { count: loose.length, names: names.join(", ") })}</span>
      <Button
        size="compact-xs"
        variant="default"
        onClick={() => editPage((draft) => removeWires(draft, loose.map(wireKey)))}
      >
        {t("loose.remove", { count: loose.length })}
      </Button>
    </div>
  );
}
