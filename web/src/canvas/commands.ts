import type { Node, Page, ProjectDocument } from "../api/client";
import { moveNodes, type Point, removeNodes } from "../document/nodeEdits";
import { editPage, useDocument } from "../document/store";
import { removeWires } from "../document/wireEdits";
import { focusAndSelect } from "../ui/CommitInput";
import { snapPoint } from "./geometry";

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

export function selectAll() {
  const { document, pageIndex, select } = useDocument.getState();
  select({ nodes: document?.pages[pageIndex]?.nodes.map(({ id }) => id) ?? [] });
}

export function nudge(step: Point, continues: boolean) {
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

/** One undoable change to a node of the open page. */
export function editNode({ id }: Node, recipe: (node: Node, page: Page, document: ProjectDocument) => void) {
  editPage((page, document) => {
    const node = page.nodes.find((candidate) => candidate.id === id);
    if (node) recipe(node, page, document);
  });
}
