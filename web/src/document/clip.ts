// A piece of a drawing as it travels on the clipboard, with all that it needs in another project.
import * as v from "valibot";
import type { Node, Page, ProjectDocument } from "../api/client";
import { definitionIndex, nameKey } from "./definitions";
import { instanceName } from "./pins";
import { chosenNames, recordedLists } from "./recordingEdits";
import { nodesById, resolveEnd } from "./wires";

const kind = "baylogic-drawing";
const format = 1;
export const maxClipMiB = 8;

const text = v.optional(v.string());
const names = v.optional(v.array(v.string()));
const texts = v.optional(v.record(v.string(), v.string()));
const length = v.pipe(v.number(), v.minValue(-1e7), v.maxValue(1e7));
const count = v.optional(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(2 ** 31)));

const nodes = v.pipe(
  v.array(
    v.object({
      id: v.string(),
      read: text,
      write: text,
      block: text,
      connector: text,
      continuation: text,
      comment: text,
      width: v.optional(length),
      height: v.optional(length),
      inputs: count,
      instance: count,
      negate: names,
      values: texts,
      x: length,
      y: length,
    } satisfies Record<keyof Node, unknown>),
  ),
  v.check((list) => new Set(list.map(({ id }) => id)).size === list.length),
);
const wires = v.array(v.object({ from: v.string(), to: v.string(), feedback: v.optional(v.boolean()) }));
const variables = v.optional(
  v.array(v.object({ name: v.string(), type: v.string(), default: text, summary: text })),
);
const block = v.object({
  description: text,
  inputs: variables,
  outputs: variables,
  parameters: variables,
  locals: variables,
});

const schema = v.object({
  kind: v.literal(kind),
  format: v.literal(format),
  project: v.string(),
  nodes: v.pipe(nodes, v.minLength(1)),
  wires,
  settings: v.array(
    v.object({ target: v.string(), label: text, unit: text, min: text, max: text, step: text }),
  ),
  signals: v.array(v.object({ address: v.string(), label: text, description: text })),
  parameters: v.record(v.string(), v.string()),
  recorded: v.object({ events: names, triggers: names, channels: names }),
  /** Each comes after those that it uses. */
  definitions: v.array(v.object({ name: v.string(), task: v.string(), block, nodes, wires })),
});

export type Clip = v.InferOutput<typeof schema>;

/** TON[0] of TON[0].PT. */
export const ownerOf = (name: string) => nameKey(name.split(".")[0]);

export function clipOf(project: string, document: ProjectDocument, page: Page, ids: readonly string[]): Clip {
  const chosen = new Set<string | undefined>(ids);
  const all = nodesById(page);
  const nodes = [...all.values()].filter(({ id }) => chosen.has(id));
  const definitions = definitionsFor(document, nodes);
  const everyNode = [...nodes, ...definitions.flatMap((definition) => definition.nodes)];
  const addresses = new Set(everyNode.map((node) => node.read || node.write));
  // The TON[0] of a definition is not the one that the project's settings name.
  const instances = new Set(
    page.block ? [] : nodes.flatMap((node) => instanceName(node)?.toUpperCase() ?? []),
  );
  const ofInstance = (name: string) => instances.has(ownerOf(name));
  return {
    kind,
    format,
    project,
    nodes,
    wires: page.wires.filter(({ from, to }) =>
      [from, to].every((end) => chosen.has(resolveEnd(all, end)?.node)),
    ),
    settings: document.settings?.filter(({ target }) => addresses.has(target) || ofInstance(target)) ?? [],
    signals: document.signals?.filter(({ address }) => addresses.has(address)) ?? [],
    parameters: Object.fromEntries(
      Object.entries(document.parameters ?? {}).filter(([address]) => addresses.has(address)),
    ),
    recorded: Object.fromEntries(
      recordedLists.map((list) => [list, chosenNames(document, list)?.filter(ofInstance)]),
    ),
    definitions,
  };
}

function definitionsFor(document: ProjectDocument, nodes: readonly Node[], seen = new Set<string>()) {
  const found: Clip["definitions"] = [];
  for (const node of nodes) {
    if (seen.has(nameKey(node.block))) continue;
    seen.add(nameKey(node.block));
    const page = document.pages[definitionIndex(document, node.block)];
    if (page?.block)
      found.push(...definitionsFor(document, page.nodes, seen), { ...page, block: page.block });
  }
  return found;
}

/** Reads clipboard text, or says why it holds nothing to paste. */
export function readClip(text: string): Clip | "foreign" | "tooLarge" | "newer" | "damaged" {
  if (!text.slice(0, 100).includes(`"${kind}"`)) return "foreign";
  if (text.length > maxClipMiB << 20) return "tooLarge";
  try {
    const data: unknown = JSON.parse(text.trim());
    if (v.is(v.object({ format: v.pipe(v.number(), v.gtValue(format)) }), data)) return "newer";
    return v.parse(schema, data, { abortEarly: true });
  } catch {
    return "damaged";
  }
}
