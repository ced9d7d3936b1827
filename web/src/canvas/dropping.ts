// A block that has no wires yet goes into the wire that it is dropped on.
import type { OnNodeDrag } from "@xyflow/react";
import type { Library, Node, Page, ProjectDocument } from "../api/client";
import { pinsOf } from "../document/pins";
import { editPage, useDocument } from "../document/store";
import { PageTypes } from "../document/types";
import { insertInWires } from "../document/wireEdits";
import { wireKey } from "../document/wires";
import { editableContext } from "./context";
import { ownId, type SymbolNode } from "./elements";
import { overlaps, shapeOf, snapPoint } from "./geometry";
import type { PlacedWire } from "./layout";
import { useOverlay } from "./overlay";

export interface Insertion {
  wires: PlacedWire[];
  input: string;
  output: string;
  /** The height at which the wire runs straight into the block. */
  y: number;
}

/** The level stretch of a wire that passes behind a block. */
function stretchUnder(library: Library, node: Node, { route: { points } }: PlacedWire): number | undefined {
  const { width, height, rise } = shapeOf(library, node);
  const middle = { x: node.x + width / 4, y: node.y - rise, width: width / 2, height };
  return points.find((from, index) => {
    const to = points[index + 1];
    return (
      to?.y === from.y &&
      overlaps(middle, { x: Math.min(from.x, to.x), y: to.y, width: Math.abs(to.x - from.x), height: 0 })
    );
  })?.y;
}

export function insertionOf(
  library: Library,
  document: ProjectDocument,
  page: Page,
  placed: readonly PlacedWire[],
  node: Node,
): Insertion | undefined {
  if (!node.block || placed.some(({ from, to }) => from.node === node.id || to.node === node.id))
    return undefined;
  const under = placed.flatMap((wire) => {
    const y = stretchUnder(library, node, wire);
    return y === undefined ? [] : { wire, y };
  });
  const [nearest] = under.toSorted((a, b) => Math.abs(a.y - node.y) - Math.abs(b.y - node.y));
  if (!nearest) return undefined;
  // Where branches of one signal still run together, the block goes into them all.
  const wires = under
    .filter(({ wire, y }) => wire.net === nearest.wire.net && y === nearest.y)
    .map(({ wire }) => wire);
  const nodes = [...page.nodes.filter(({ id }) => id !== node.id), node];
  const open = new PageTypes(library, document, { ...page, nodes });
  const { inputs, outputs } = pinsOf(library, node);
  const isSetting = (pin: string) =>
    !page.block &&
    document.settings?.some(({ target }) => target === `${node.block}[${node.instance}].${pin}`);
  const input = inputs.find(
    ({ name }) =>
      !node.values?.[name] &&
      !isSetting(name) &&
      !open.mismatch(nearest.wire.from, { node: node.id, pin: name }),
  )?.name;
  if (!input) return undefined;
  const feed = { from: nearest.wire.wire.from, to: `${node.id}.${input}` };
  const fed = new PageTypes(library, document, { ...page, nodes, wires: [...page.wires, feed] });
  const output = outputs.find(({ name }) =>
    wires.every(({ to }) => !fed.mismatch({ node: node.id, pin: name }, to)),
  )?.name;
  const below = shapeOf(library, node).pins.find(({ pin }) => pin.name === input)?.y ?? 0;
  return output ? { wires, input, output, y: nearest.y - below } : undefined;
}

export function insert(page: Page, id: string, { wires, input, output, y }: Insertion) {
  const node = page.nodes.find((candidate) => candidate.id === id);
  if (!node) return;
  node.y = y;
  insertInWires(
    page,
    wires.map(({ wire }) => wireKey(wire)),
    node,
    input,
    output,
  );
}

/** Lights the wire that a carried node would go into. */
export function hoverNode(node: Node | undefined): Insertion | undefined {
  const context = node && editableContext();
  const { wires, entered } = useOverlay.getState();
  const found = context && insertionOf(context.library, context.document, context.page, wires, node);
  if (found || entered) useOverlay.setState({ entered: found?.wires });
  return found;
}

/** Adds a node that was carried to the page, and selects it. */
export function dropNode(library: Library, node: Node) {
  const context = editableContext();
  const found =
    context && insertionOf(library, context.document, context.page, useOverlay.getState().wires, node);
  editPage(
    (page) => {
      page.nodes.push({ ...node });
      if (found) insert(page, node.id, found);
    },
    { selection: { nodes: [node.id], wires: [] } },
  );
}

let drag: { document?: ProjectDocument; found?: Insertion } = {};

const onNodeDragStart = () => {
  drag = { document: useDocument.getState().document };
};

const onNodeDrag: OnNodeDrag<SymbolNode> = (event, { position, data }, all) => {
  const at = snapPoint({ x: position.x, y: position.y + data.shape.rise });
  drag.found = hoverNode(all.length === 1 && !event.altKey ? { ...data.node, ...at } : undefined);
};

const onNodeDragStop: OnNodeDrag<SymbolNode> = (_event, { id }) => {
  const { found, document } = drag;
  drag = {};
  hoverNode(undefined);
  const moved = useDocument.getState().document !== document;
  if (found) editPage((page) => insert(page, ownId(id), found), { continues: moved });
};

/** The props with which xyflow reports a drag. */
export const dragGesture = { onNodeDragStart, onNodeDrag, onNodeDragStop };
