// Sizes and pins come from the model, never from measuring the page. A node's x is its left edge and
// its y the height of its first pin, so nodes with the same y are joined by a straight wire.
import type { Block, Library, Node, Pin } from "../api/client";
import type { Point } from "../document/nodeEdits";
import { findBlock, pinsOf } from "../document/pins";
import { connectorName } from "../document/wires";

export const grid = 10;
export const pinPitch = 20;
/** How far a pin sticks out of its node. */
export const pinLength = 10;

const signalSize = { width: 140, height: 28 };
const connectorSize = { width: 120, height: 20 };
const commentText = { width: 200, line: 15, padding: 7, letter: 6.5, wideLetter: 11 };
const headerHeight = 28;
const footerHeight = 14;
const parameterRow = { width: 120, height: 12, gap: 4 };
const titleLetter = 7.5;
const pinLetter = 6;

export interface Rect extends Point {
  width: number;
  height: number;
}

export interface PlacedPin {
  pin: Pin;
  output: boolean;
  /** Where the pin meets the body, from the node's position. */
  x: number;
  y: number;
}

export interface Shape {
  width: number;
  height: number;
  /** How far the body reaches above the first pin. */
  rise: number;
  pins: PlacedPin[];
  /** As in IEC 61131-3, a function whose inputs are all alike names none of its pins. */
  namesPins: boolean;
  /** Listed in the body, under the pins. */
  parameters: readonly Pin[];
}

export function snap(value: number): number {
  return Math.round(value / grid) * grid + 0; // adding 0 turns -0 into 0
}

/** Where a node is drawn. One that a file puts between grid lines keeps its numbers until it is moved. */
export function snapPoint({ x, y }: Point): Point {
  return { x: snap(x), y: snap(y) };
}

const shapes = new WeakMap<Node, { library: Library; block: Block | undefined; shape: Shape }>();

export function shapeOf(library: Library, node: Node): Shape {
  const known = shapes.get(node);
  if (known?.library === library) return known.shape;
  // The pins of a block can change while its node stays the same.
  const block = findBlock(library, node.block);
  const shape = known && known.block === block ? known.shape : measure(library, node);
  shapes.set(node, { library, block, shape });
  return shape;
}

export function bodyOf(shape: Shape, at: Point): Rect {
  return { x: at.x, y: at.y - shape.rise, width: shape.width, height: shape.height };
}

function measure(library: Library, node: Node): Shape {
  const { inputs, outputs } = pinsOf(library, node);
  const place = (width: number) => [
    ...inputs.map((pin, row) => ({ pin, output: false, x: 0, y: row * pinPitch })),
    ...outputs.map((pin, row) => ({ pin, output: true, x: width, y: row * pinPitch })),
  ];
  if (!node.block) {
    const plain = { namesPins: false, parameters: [] };
    if (node.comment !== undefined) return { ...commentSize(node), rise: 0, pins: [], ...plain };
    const size = connectorName(node) ? connectorSize : signalSize;
    return { ...size, rise: size.height / 2, pins: place(size.width), ...plain };
  }
  const block = findBlock(library, node.block);
  const namesPins = !block || block.instances > 0 || block.inputs.length > 1 || outputs.length > 1;
  const longest = (pins: readonly Pin[]) => Math.max(0, ...pins.map((pin) => pin.name.length));
  const forPins = namesPins ? (longest(inputs) + longest(outputs)) * pinLetter + 24 : 0;
  const parameters = block?.parameters ?? [];
  const least = parameters.length > 0 ? parameterRow.width : block?.instances ? 80 : 60;
  const needed = Math.max(least, node.block.length * titleLetter + 12, forPins);
  const width = Math.ceil(needed / (2 * grid)) * 2 * grid;
  const rows = Math.max(1, inputs.length, outputs.length);
  const forParameters = parameters.length && parameters.length * parameterRow.height + parameterRow.gap;
  const height = headerHeight + (rows - 1) * pinPitch + footerHeight + forParameters;
  return { width, height, rise: headerHeight, pins: place(width), namesPins, parameters };
}

/** A comment with no height of its own is as high as its text is likely to be. */
export function commentSize({ comment = "", width: given, height }: Node) {
  const { line, padding, letter, wideLetter } = commentText;
  const width = given || commentText.width;
  const room = Math.max(wideLetter, width - 2 * padding);
  let lines = 0;
  for (const paragraph of comment.split("\n")) {
    let length = 0;
    for (const character of paragraph) length += character < "\u2e80" ? letter : wideLetter;
    lines += Math.max(1, Math.ceil(length / room));
  }
  return { width, height: height || Math.ceil((lines * line + 2 * padding) / grid) * grid };
}

export function overlaps(a: Rect, b: Rect, gap = 0): boolean {
  return (
    a.x < b.x + b.width + gap &&
    b.x < a.x + a.width + gap &&
    a.y < b.y + b.height + gap &&
    b.y < a.y + a.height + gap
  );
}

export function boundsOf(rects: readonly Rect[]): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of rects) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}
