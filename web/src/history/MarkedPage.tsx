import { memo } from "react";
import { bodyOf } from "../canvas/geometry";
import { type Drawing, padded } from "../sheet/drawing";
import { Figure } from "../sheet/Figure";
import { Picture, pathThrough } from "../sheet/Picture";
import { fontFamily } from "../sheet/text";
import { marksOn, signs } from "./marks";
import type { Change } from "./requests";

interface Props {
  drawing: Drawing;
  side: "before" | "after";
  changes: readonly Change[];
  /** Draws only what was removed, to lie under the later page. */
  ghost?: boolean;
}

export const MarkedPage = memo(({ drawing, side, changes, ghost }: Props) => {
  const marks = marksOn(changes, side);
  const indexes = new Map(drawing.page.wires.map((wire, index) => [wire, index]));
  const wires = drawing.wires.flatMap(({ wire, route }) => {
    const index = indexes.get(wire) ?? -1;
    const mark = marks.wires.get(index);
    return mark && (!ghost || mark === "removed") ? { index, mark, path: pathThrough(route.points) } : [];
  });
  const nodes = drawing.nodes.flatMap((placed) => {
    const mark = marks.nodes.get(placed.node.id);
    return mark && (!ghost || mark === "removed")
      ? { placed, mark, box: padded(bodyOf(placed.shape, placed.at), 4) }
      : [];
  });
  return (
    <g fontFamily={fontFamily}>
      {wires.map(({ index, mark, path }) => (
        <path key={index} className="mark-wire" data-mark={mark} d={path} />
      ))}
      {ghost ? (
        <g opacity={0.55}>
          {nodes.map(({ placed }) => (
            <Figure key={placed.node.id} drawing={drawing} placed={placed} />
          ))}
        </g>
      ) : (
        <Picture drawing={drawing} />
      )}
      {nodes.map(({ placed, mark, box }) => (
        <g key={placed.node.id} className="mark-node" data-mark={mark} data-node={placed.node.id}>
          <rect {...box} rx={5} />
          <circle cx={box.x + box.width} cy={box.y} r={8} />
          <text x={box.x + box.width} y={box.y + 4}>
            {signs[mark]}
          </text>
        </g>
      ))}
    </g>
  );
});
