// The wire that is being drawn, and why a pin will not take it.
import type { TFunction } from "i18next";
import { create } from "zustand";
import type { Node } from "../api/client";
import { useLibraryStore } from "../document/library";
import type { Point } from "../document/nodeEdits";
import { pinName } from "../document/pins";
import { useDocument } from "../document/store";
import { type Mismatch, PageTypes } from "../document/types";
import { nodesById, type PinRef } from "../document/wires";

export interface Terminal extends PinRef {
  output: boolean;
}

interface Wiring {
  drag?: { start: Terminal; types: PageTypes; nodes: ReadonlyMap<string, Node> };
  /** The reason for a refusal, which stays after the button is let go. */
  refused?: { at: Point; reason: string };
}

export const useWiring = create<Wiring>(() => ({}));

export function startWire(start: Terminal) {
  const { library } = useLibraryStore.getState();
  const { document, pageIndex } = useDocument.getState();
  const page = document?.pages[pageIndex];
  if (!library || !document || !page) return;
  const drag = { start, types: new PageTypes(library, document, page), nodes: nodesById(page) };
  useWiring.setState({ drag, refused: undefined });
}

/** Gives nothing where the wire may end at a pin. */
export function objection({ drag }: Wiring, end: Terminal): Mismatch | "sameSide" | undefined {
  if (!drag) return undefined;
  if (drag.start.output === end.output) return "sameSide";
  return end.output ? drag.types.mismatch(end, drag.start) : drag.types.mismatch(drag.start, end);
}

export function refusalReason(t: TFunction<"canvas">, end: Terminal): string | undefined {
  const wiring = useWiring.getState();
  const found = objection(wiring, end);
  if (!wiring.drag || !found) return undefined;
  const { start, nodes } = wiring.drag;
  if (found === "sameSide") {
    if (start.node === end.node && start.pin === end.pin) return undefined;
    return t(end.output ? "refusal.twoOutputs" : "refusal.twoInputs");
  }
  const [from, to] = end.output ? [end, start] : [start, end];
  const converter = useLibraryStore
    .getState()
    .library?.blocks.find((block) =>
      found.takes.some((type) => block.name === `${found.gives.join()}_TO_${type}`),
    );
  const reason = t("refusal.type", {
    from: pinName(nodes, from),
    to: pinName(nodes, to),
    gives: found.gives,
    takes: found.takes,
  });
  // Converting would give TRUE for anything but 0, which is seldom what a measured value is wired for.
  if (found.takes.join() === "BOOL" && ["REAL", "TIME"].includes(found.gives.join()))
    return t("refusal.compare", { reason });
  return converter ? t("refusal.withCure", { reason, block: converter.name }) : reason;
}
