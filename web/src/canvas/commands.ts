import type { KeyboardEvent } from "react";
import { moveNodes, type Point, removeNodes } from "../document/nodeEdits";
import { editPage, useDocument } from "../document/store";
import { removeWires } from "../document/wireEdits";
import { focusAndSelect } from "../ui/CommitInput";
import { grid, snapPoint } from "./geometry";

export function deleteSelection() {
  const { nodes, wires } = useDocument.getState().selection;
  editPage((page, document) => {
    removeWires(page, wires);
    removeNodes(document, page, nodes);
  });
}

/** Moves the focus to the property of the selection that is most often changed. */
export function editSelection() {
  const field = (selector: string) => document.querySelector<HTMLInputElement>(`.properties ${selector}`);
  focusAndSelect(field("[data-main]") ?? field("input"));
}

function selectAll() {
  const { document, pageIndex, select } = useDocument.getState();
  select({ nodes: document?.pages[pageIndex]?.nodes.map(({ id }) => id) ?? [] });
}

function nudge(step: Point, continues: boolean) {
  const selected = new Set(useDocument.getState().selection.nodes);
  editPage(
    (page) => {
      const nodes = page.nodes.filter(({ id }) => selected.has(id));
      moveNodes(
        page,
        new Map(nodes.map(({ id, x, y }) => [id, snapPoint({ x: x + step.x, y: y + step.y })])),
      );
    },
    { continues },
  );
}

const arrows: Record<string, Point> = {
  ArrowLeft: { x: -grid, y: 0 },
  ArrowRight: { x: grid, y: 0 },
  ArrowUp: { x: 0, y: -grid },
  ArrowDown: { x: 0, y: grid },
};

/** The keys that work while the canvas has the focus. */
export function onCanvasKey(event: KeyboardEvent<HTMLElement>) {
  if (event.key === "F2") return editSelection();
  const arrow = arrows[event.key];
  if (arrow) nudge(arrow, event.repeat);
  else if (event.key === "Delete" || event.key === "Backspace") deleteSelection();
  else if (event.key === "Escape") useDocument.getState().select({});
  else if (event.key.toLowerCase() === "a" && (event.ctrlKey || event.metaKey)) selectAll();
  else return;
  event.preventDefault();
  event.stopPropagation();
  // The node that had the focus may be gone.
  event.currentTarget.focus();
}
