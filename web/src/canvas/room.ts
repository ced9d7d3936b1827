import type { Library, Node, Page } from "../api/client";
import type { Point } from "../document/nodeEdits";
import { instanceName } from "../document/pins";
import { isComment } from "../document/wires";
import { bodyOf, boundsOf, grid, overlaps, type Rect, shapeOf, snapPoint } from "./geometry";

const caption = 14;
const clearance = 6;

export const bodyIn = (library: Library, node: Node) => bodyOf(shapeOf(library, node), snapPoint(node));

function withCaption(library: Library, node: Node): Rect {
  const body = bodyIn(library, node);
  return instanceName(node) ? { ...body, y: body.y - caption, height: body.height + caption } : body;
}

/** Moves new nodes together by `shift`, and on down until they lie on nothing. A comment may frame them. */
export function inFreeRoom(
  library: Library,
  page: Page,
  nodes: readonly Node[],
  shift: Point = { x: 0, y: 0 },
): Node[] {
  const bounds = boundsOf(nodes.map((node) => withCaption(library, node)));
  const taken = page.nodes.filter((node) => !isComment(node)).map((node) => withCaption(library, node));
  let { x, y } = snapPoint(shift);
  for (const body of taken.toSorted((a, b) => a.y - b.y)) {
    if (overlaps(body, { ...bounds, x: bounds.x + x, y: bounds.y + y }, clearance))
      y = Math.ceil((body.y + body.height + clearance - bounds.y) / grid) * grid;
  }
  return nodes.map((node) => ({ ...node, x: node.x + x, y: node.y + y }));
}
