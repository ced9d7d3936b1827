import { IconFocusCentered, IconMap, IconMapOff, IconMinus, IconPlus } from "@tabler/icons-react";
import { useReactFlow, useStore, ViewportPortal } from "@xyflow/react";
import { useTranslation } from "react-i18next";
import type { Library } from "../api/client";
import { IconButton } from "../ui/IconButton";
import { shapeOf } from "./geometry";
import { useMinimap } from "./Minimap";
import { useCanvas } from "./port";
import { NodeSymbol } from "./Symbols";

export function ZoomControls({ onFit }: { onFit(): void }) {
  const { t } = useTranslation("canvas");
  const flow = useReactFlow();
  const zoom = useStore(({ transform }) => transform[2]);
  const map = useMinimap(({ wanted }) => wanted);
  return (
    <div className="zoom-controls">
      <IconButton label={t("zoom.out")} icon={IconMinus} onClick={() => flow.zoomOut()} />
      <button type="button" className="row" title={t("zoom.actual")} onClick={() => flow.zoomTo(1)}>
        {t("zoom.level", { zoom })}
      </button>
      <IconButton label={t("zoom.in")} icon={IconPlus} onClick={() => flow.zoomIn()} />
      <IconButton label={t("zoom.fit")} icon={IconFocusCentered} onClick={onFit} />
      <IconButton
        label={t(map ? "minimap.hide" : "minimap.show")}
        icon={map ? IconMap : IconMapOff}
        onClick={() => useMinimap.setState({ wanted: !map })}
      />
    </div>
  );
}

/** Shows where a node from the palette will land. */
export function Ghost({ library }: { library: Library }) {
  const node = useCanvas((port) => port.ghost);
  if (!node) return null;
  const shape = shapeOf(library, node);
  return (
    <ViewportPortal>
      <div
        className="ghost"
        style={{ left: node.x, top: node.y - shape.rise, width: shape.width, height: shape.height }}
      >
        <NodeSymbol data={{ node, shape, wired: [] }} ghost />
      </div>
    </ViewportPortal>
  );
}
