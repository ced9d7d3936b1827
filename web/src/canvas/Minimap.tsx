// xyflow's own minimap draws every node again in each frame of a drag. This one is a single path.
import { useReactFlow, useStore } from "@xyflow/react";
import { type PointerEvent, useMemo } from "react";
import { useTranslation } from "react-i18next";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { isComment } from "../document/wires";
import { bodyOf, boundsOf } from "./geometry";
import type { Layout } from "./layout";

export const useMinimap = create(persist(() => ({ wanted: true }), { name: "baylogic.minimap", version: 1 }));

const margin = 40;

/** Shown while part of the page is out of sight. */
export function Minimap({ layout }: { layout: Layout }) {
  const { t } = useTranslation("canvas");
  const flow = useReactFlow();
  const wanted = useMinimap((minimap) => minimap.wanted);
  const [shiftX, shiftY, zoom] = useStore(({ transform }) => transform);
  const width = useStore((state) => state.width) / zoom;
  const height = useStore((state) => state.height) / zoom;
  const [bounds, path] = useMemo(() => {
    const outlines = layout.nodes.map(({ node, shape, at }) => {
      const body = bodyOf(shape, at);
      return isComment(node) ? "" : `M${body.x} ${body.y}h${body.width}v${body.height}h${-body.width}z`;
    });
    return [boundsOf(layout.nodes.map(({ shape, at }) => bodyOf(shape, at))), outlines.join("")];
  }, [layout]);

  const view = { x: -shiftX / zoom, y: -shiftY / zoom, width, height };
  const both = boundsOf([view, bounds]);
  if (!wanted || layout.nodes.length === 0 || (both.width < width + 1 && both.height < height + 1))
    return null;

  function steer({ currentTarget: map, type, pointerId, clientX, clientY }: PointerEvent<SVGSVGElement>) {
    if (type === "pointerdown") map.setPointerCapture(pointerId);
    if (!map.hasPointerCapture(pointerId)) return;
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(map.getScreenCTM()?.inverse());
    void flow.setCenter(x, y, { zoom });
  }

  const box = [bounds.x - margin, bounds.y - margin, bounds.width + 2 * margin, bounds.height + 2 * margin];
  return (
    <svg
      className="minimap"
      role="img"
      aria-label={t("minimap.label")}
      viewBox={box.join(" ")}
      onPointerDown={steer}
      onPointerMove={steer}
    >
      <path d={path} />
      <rect {...view} />
    </svg>
  );
}
