import type { Library, Page, ProjectDocument } from "../api/client";
import { bodyOf, boundsOf, pinLength, type Rect } from "../canvas/geometry";
import { layOut, type PlacedNode, type PlacedWire } from "../canvas/layout";
import { withDefinitions } from "../document/definitions";
import { normalize } from "../document/normalize";
import { instanceName } from "../document/pins";
import { textWidth, wrap } from "./text";

/** A document, ready to be drawn, with the library that knows its own blocks. */
export interface Source {
  library: Library;
  document: ProjectDocument;
}

/** A page as the canvas places and routes it. */
export interface Drawing extends Source {
  page: Page;
  nodes: (PlacedNode & { extent: Rect })[];
  wires: PlacedWire[];
  bounds: Rect;
}

export const valueSize = 10;
export const commentType = { size: 11, line: 15, padding: 7 };
const captionHeight = 14;

export function sourceOf(library: Library, document: ProjectDocument): Source {
  return { library: withDefinitions(library, document), document: normalize(library, document) };
}

export function drawingOf({ library, document }: Source, page: Page): Drawing {
  const layout = layOut(library, page);
  const nodes = layout.nodes.map((placed) => ({ ...placed, extent: extentOf(placed) }));
  const corners = layout.wires.flatMap(({ route }) =>
    route.points.map((at) => ({ ...at, width: 0, height: 0 })),
  );
  const all = [...nodes.map(({ extent }) => extent), ...corners];
  const bounds = all.length > 0 ? boundsOf(all) : { x: 0, y: 0, width: 200, height: 100 };
  return { library, document, page, nodes, wires: layout.wires, bounds };
}

/** The text at an input that has no wire. */
export function openValue({ node, wired }: PlacedNode, { pin, output }: PlacedNode["shape"]["pins"][number]) {
  return output || wired.includes(pin.name) ? undefined : (node.values?.[pin.name] ?? pin.default);
}

/** A comment grows to hold its text, since paper cannot be scrolled. */
export function commentLayout({ node, shape }: PlacedNode) {
  const { size, line, padding } = commentType;
  const lines = wrap(node.comment ?? "", size, shape.width - 2 * padding);
  return { lines, height: Math.max(shape.height, lines.length * line + 2 * padding) };
}

/** The body with all that is written round it. */
function extentOf(placed: PlacedNode): Rect {
  const body = bodyOf(placed.shape, placed.at);
  if (placed.node.comment !== undefined) return { ...body, height: commentLayout(placed).height };
  const values = placed.shape.pins.map((pin) => textWidth(openValue(placed, pin) ?? "", valueSize) + 3);
  const left = pinLength + Math.max(0, ...values);
  const above = instanceName(placed.node) ? captionHeight : 0;
  return {
    x: body.x - left,
    y: body.y - above,
    width: left + body.width + pinLength,
    height: above + body.height,
  };
}

export function padded({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export const viewBoxOf = ({ x, y, width, height }: Rect) => `${x} ${y} ${width} ${height}`;
