// Inside a network only the wires decide the result, and a block keeps them all. What a new block can change is
// the order of networks: it joins those that it takes nodes from. The compiler says what the order is.
import type { Node, Page, Problem } from "../api/client";
import { nameKey } from "../document/definitions";
import { instanceName } from "../document/pins";
import { Refusal, type Source } from "./plan";

type Compiled = Source["compiled"];

function ranksOf({ networks }: Compiled, pageIndex: number): Map<string, number> {
  const own = networks.filter(({ page }) => page === pageIndex);
  return new Map(own.flatMap(({ nodes }, rank) => nodes.map((id) => [id, rank] as const)));
}

/** Each read on a page, with each node there that writes some of what it reads. */
function* readsAndWrites(page: Page): Generator<[Node, Node]> {
  const writers = new Map<string, [Node, string | undefined][]>();
  for (const node of page.nodes) {
    const [cell, bit] = nameKey(node.write ?? instanceName(node)).split(".");
    if (cell) writers.set(cell, [...(writers.get(cell) ?? []), [node, bit]]);
  }
  for (const node of page.nodes) {
    const [cell = "", bit] = nameKey(node.read).split(".");
    for (const [writer, written] of writers.get(cell) ?? [])
      if (bit === undefined || written === undefined || bit === written) yield [node, writer];
  }
}

function newError(before: Compiled, after: Compiled): Problem | undefined {
  const errors = ({ problems }: Compiled) => problems.filter(({ severity }) => severity === "error");
  const count = (compiled: Compiled, code: string) =>
    errors(compiled).filter((one) => one.code === code).length;
  const codes = new Set(errors(after).map(({ code }) => code));
  const grown = [...codes].find((code) => count(after, code) > count(before, code));
  return errors(after).findLast(({ code }) => code === grown);
}

/** Throws a Refusal unless the project, compiled with the block in it, does what it did. */
export function verifyWrapping(source: Source, after: Compiled, word: (problem: Problem) => string) {
  const error = newError(source.compiled, after);
  if (error?.code === "loop") throw new Refusal("loop", error.args?.blocks ?? "");
  if (error) throw new Refusal("broken", word(error));

  const [old, next] = [ranksOf(source.compiled, source.pageIndex), ranksOf(after, source.pageIndex)];
  for (const [read, write] of readsAndWrites(source.page)) {
    const isFresh = (ranks: Map<string, number>) => (ranks.get(write.id) ?? 0) < (ranks.get(read.id) ?? 0);
    if (isFresh(old) !== isFresh(next)) throw new Refusal("order", read.read ?? "");
  }
}
