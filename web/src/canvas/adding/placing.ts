import type { Library, Node, Page } from "../../api/client";
import type { Point } from "../../document/nodeEdits";
import { shapeOf, snapPoint } from "../geometry";
import type { Terminal } from "../wiring";

const wireLength = 60;

function pinOffset(library: Library, node: Node, name: string | undefined, output: boolean): Point {
  const { pins } = shapeOf(library, node);
  return pins.find((placed) => placed.pin.name === name && placed.output === output) ?? { x: 0, y: 0 };
}

/** The end of a straight wire from a pin. */
export function besidePin(library: Library, page: Page, end: Terminal, length = wireLength): Point {
  const node = page.nodes.find(({ id }) => id === end.node);
  if (!node) return { x: 0, y: 0 };
  const { x, y } = pinOffset(library, node, end.pin, end.output);
  return snapPoint({ x: node.x + x + (end.output ? length : -length), y: node.y + y });
}

/** A node moved so that one of its pins is at a place. */
export function withPinAt(
  library: Library,
  node: Node,
  pin: string | undefined,
  output: boolean,
  at: Point,
): Node {
  const { x, y } = pinOffset(library, node, pin, output);
  return { ...node, ...snapPoint({ x: at.x - x, y: at.y - y }) };
}
