import type { Node } from "../api/client";
import { type Clip, clipOf } from "../document/clip";
import { withDefinitions } from "../document/definitions";
import type { Point } from "../document/nodeEdits";
import { type PasteNote, paste } from "../document/paste";
import { editPage, useDocument } from "../document/store";
import type { CommandContext } from "./command";
import { pinPitch, snapPoint } from "./geometry";
import { inFreeRoom } from "./room";

const project = () => useDocument.getState().projectId ?? "";

export const selectedClip = ({ document, page, selection }: CommandContext) =>
  clipOf(project(), document, page, selection.nodes);

function cornerOf(nodes: readonly Node[]): Point {
  const least = (axis: "x" | "y") => nodes.reduce((found, node) => Math.min(found, node[axis]), Infinity);
  return snapPoint({ x: least("x"), y: least("y") });
}

/** Pastes at a place, or where the nodes were, and selects them. It is one step to undo. */
export function pasteClip({ library, document, page }: CommandContext, clip: Clip, at?: Point): PasteNote[] {
  const corner = cornerOf(clip.nodes);
  const known = withDefinitions(library, { ...document, pages: [...document.pages, ...clip.definitions] });
  const nodes = inFreeRoom(known, page, clip.nodes, at && { x: at.x - corner.x, y: at.y - corner.y });
  const notes: PasteNote[] = [];
  const selection = { nodes: [] as string[], wires: [] };
  editPage(
    (draft, draftDocument) => {
      const pasted = paste(
        { library, project: project(), document: draftDocument, page: draft },
        { ...clip, nodes },
      );
      selection.nodes = pasted.nodes.map(({ id }) => id);
      notes.push(...pasted.notes);
    },
    { selection },
  );
  return notes;
}

export function duplicate(context: CommandContext): PasteNote[] {
  const { x, y } = cornerOf(context.nodes);
  return pasteClip(context, selectedClip(context), { x, y: y + 2 * pinPitch });
}
