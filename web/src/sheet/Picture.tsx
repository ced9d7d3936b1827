import { use } from "react";
import { overlaps, type Rect } from "../canvas/geometry";
import type { PlacedWire } from "../canvas/layout";
import { boxAround } from "../canvas/routing/model";
import type { Point } from "../document/nodeEdits";
import { wireKey } from "../document/wires";
import type { Drawing } from "./drawing";
import { Figure } from "./Figure";
import { Inks } from "./inks";
import { fontFamily } from "./text";

export const pathThrough = (points: readonly Point[]) =>
  `M${points.map(({ x, y }) => `${x} ${y}`).join("L")}`;

export function wireExtent({ route }: PlacedWire): Rect {
  const { left, top, right, bottom } = boxAround(route.points, 1);
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** A page, or what of it reaches into `within`, as content for an svg element. It needs no style sheet. */
export function Picture({ drawing, within }: { drawing: Drawing; within?: Rect }) {
  const inks = use(Inks);
  const nodes = drawing.nodes.filter(({ extent }) => !within || overlaps(extent, within));
  const wires = drawing.wires.filter((wire) => !within || overlaps(wireExtent(wire), within));
  const distinct = new Map(wires.map((placed) => [wireKey(placed.wire), placed]));
  return (
    <g fontFamily={fontFamily}>
      {[...distinct].map(([key, { wire, route }]) => (
        <g key={key}>
          <path
            d={pathThrough(route.branch ?? route.points)}
            fill="none"
            stroke={inks.wire}
            strokeDasharray={wire.feedback ? "5 3" : undefined}
          />
          {route.branch?.[0] && (
            <circle cx={route.branch[0].x} cy={route.branch[0].y} r={3} fill={inks.wire} />
          )}
        </g>
      ))}
      {nodes.map((placed) => (
        <Figure key={placed.node.id} drawing={drawing} placed={placed} />
      ))}
    </g>
  );
}
