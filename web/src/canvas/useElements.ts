import { type EdgeChange, type NodeChange, useStoreApi } from "@xyflow/react";
import { useCallback, useEffect, useMemo, useRef, useState } from "react";
import type { Library, Page } from "../api/client";
import { moveNodes, type Point } from "../document/nodeEdits";
import { editPage, type Selection, useDocument } from "../document/store";
import { Elements, ownId, type SymbolNode, type WireEdge } from "./elements";
import { snapPoint } from "./geometry";
import { dragged, type Layout, layOut } from "./layout";
import { useCanvas } from "./port";
import { boxAround, touches } from "./routing/model";

type Places = ReadonlyMap<string, Point>;

/** A page as xyflow's nodes and edges, and the handlers that take its changes back to the document. */
export function useElements(library: Library, page: Page) {
  const selection = useDocument((state) => state.selection);
  const [elements] = useState(() => new Elements());
  const store = useStoreApi<SymbolNode, WireEdge>();
  // A drag stays out of the document until it ends, so that it is one step to undo. It goes straight to
  // xyflow, so that nothing round the drawing is rendered again in each frame.
  const moved = useRef<Places>(undefined);

  const resting = useResting(library, page);
  const nodes = useMemo(() => elements.nodes(resting, selection), [elements, resting, selection]);
  const edges = useMemo(() => elements.edges(resting, selection), [elements, resting, selection]);

  const onNodesChange = useCallback(
    (changes: NodeChange<SymbolNode>[]) => {
      changeSelection("nodes", changes);
      const moves = changes.filter((change) => change.type === "position");
      if (moves.length === 0) return;
      const places = newPlaces(resting, new Map(moves.map(({ id, position }) => [ownId(id), position])));
      const show = (layout: Layout) => {
        const { selection } = useDocument.getState();
        store.getState().setNodes(elements.nodes(layout, selection));
        store.getState().setEdges(elements.edges(layout, selection));
      };
      if (moves.some(({ dragging }) => dragging)) {
        if (!moved.current || !samePlaces(moved.current, places)) show(inSight(dragged(resting, places)));
        moved.current = places;
      } else {
        if (moved.current) show(dragged(resting, places));
        moved.current = undefined;
        editPage((draft) => moveNodes(draft, places));
      }
    },
    [resting, elements, store],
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

/** xyflow indexes all its edges again whenever one changes, which in a drag is every frame. */
function inSight(layout: Layout): Layout {
  const area = useCanvas.getState().view?.visibleArea();
  if (!area) return layout;
  const near = boxAround([area, { x: area.x + area.width, y: area.y + area.height }], area.height / 2);
  return {
    ...layout,
    wires: layout.wires.filter(({ net }) => touches(layout.nets.get(net)?.extent ?? near, near)),
  };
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
