import type { EdgeChange, NodeChange } from "@xyflow/react";
import { useCallback, useEffect, useMemo, useRef, useState } from "react";
import type { Library, Page } from "../api/client";
import { moveNodes, type Point } from "../document/nodeEdits";
import { editPage, type Selection, useDocument } from "../document/store";
import { Elements, ownId, type SymbolNode, type WireEdge } from "./elements";
import { snapPoint } from "./geometry";
import { dragged, type Layout, layOut } from "./layout";

type Places = ReadonlyMap<string, Point>;

/** A page as xyflow's nodes and edges, and the handlers that take its changes back to the document. */
export function useElements(library: Library, page: Page) {
  const selection = useDocument((state) => state.selection);
  const [elements] = useState(() => new Elements());
  // A drag stays out of the document until it ends, so that it is one step to undo.
  const [moved, setMoved] = useState<Places>();

  const resting = useResting(library, page);
  const layout = useMemo(() => (moved ? dragged(resting, moved) : resting), [moved, resting]);
  const nodes = useMemo(() => elements.nodes(layout, selection), [elements, layout, selection]);
  const edges = useMemo(() => elements.edges(layout, selection), [elements, layout, selection]);

  const onNodesChange = useCallback(
    (changes: NodeChange<SymbolNode>[]) => {
      changeSelection("nodes", changes);
      const moves = changes.filter((change) => change.type === "position");
      if (moves.length === 0) return;
      const places = newPlaces(resting, new Map(moves.map(({ id, position }) => [ownId(id), position])));
      if (moves.some(({ dragging }) => dragging)) {
        setMoved((before) => (before && samePlaces(before, places) ? before : places));
      } else {
        setMoved(undefined);
        editPage((draft) => moveNodes(draft, places));
      }
    },
    [resting],
  );

  return { layout: resting, nodes, edges, onNodesChange, onEdgesChange };
}

/** Where the wires of each page lay when it was last shown. */
const layouts = new WeakMap<Page, Layout>();

function useResting(library: Library, page: Page): Layout {
  const shown = useRef<Layout>(undefined);
  const layout = useMemo(() => layOut(library, page, layouts.get(page) ?? shown.current), [library, page]);
  useEffect(() => {
    shown.current = layout;
    layouts.set(page, layout);
  }, [page, layout]);
  return layout;
}

function onEdgesChange(changes: EdgeChange<WireEdge>[]) {
  changeSelection("wires", changes);
}

function changeSelection(kind: keyof Selection, changes: (NodeChange<SymbolNode> | EdgeChange<WireEdge>)[]) {
  const picks = changes.filter((change) => change.type === "select");
  if (picks.length === 0) return;
  const { selection, select } = useDocument.getState();
  const ids = new Set(selection[kind]);
  for (const { id, selected } of picks) {
    if (selected) ids.add(ownId(id));
    else ids.delete(ownId(id));
  }
  select({ ...selection, [kind]: [...ids] });
}

/** The grid places of the nodes whose corners have really moved. */
function newPlaces(layout: Layout, corners: ReadonlyMap<string, Point | undefined>): Places {
  const places = new Map<string, Point>();
  for (const { node, shape, at } of layout.nodes) {
    const corner = corners.get(node.id);
    const place = corner && snapPoint({ x: corner.x, y: corner.y + shape.rise });
    if (place && (place.x !== at.x || place.y !== at.y)) places.set(node.id, place);
  }
  return places;
}

function samePlaces(a: Places, b: Places): boolean {
  return a.size === b.size && [...a].every(([id, { x, y }]) => b.get(id)?.x === x && b.get(id)?.y === y);
}
