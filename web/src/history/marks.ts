import type { Change } from "./requests";

/** How a change is shown. Each has a sign as well as a colour. The later in this list outranks the earlier. */
export const signs = { moved: "↔", changed: "~", reordered: "⇅", removed: "−", added: "+" } as const;
export type Mark = keyof typeof signs;

const ranks = Object.keys(signs);

export const markOf = ({ kind, effect }: Change): Mark => (effect === "layout" ? "moved" : kind);

/** The mark of each node and wire on one side of a page. Wires go by their index. */
export function marksOn(changes: readonly Change[], side: "before" | "after") {
  const nodes = new Map<string, Mark>();
  const wires = new Map<number, Mark>();
  for (const change of changes) {
    const { node, wire, subject, field } = change;
    // A value that comes or goes is a change to a block that stays.
    const mark = subject === "value" || subject === "negation" ? "changed" : markOf(change);
    if (mark === (side === "before" ? "added" : "removed")) continue;
    if (wire) wires.set(wire[side], field === "source" ? (side === "before" ? "removed" : "added") : mark);
    if (node && ranks.indexOf(mark) >= ranks.indexOf(nodes.get(node) ?? "moved")) nodes.set(node, mark);
  }
  return { nodes, wires };
}
