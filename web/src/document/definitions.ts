// A user-defined block is a page with an interface. To the rest of the editor it is one more block of the library.
import type { Block, Library, Node, Page, Pin, ProjectDocument, Schemas } from "../api/client";

export type Variable = Schemas["BlockVariable"];

export const variableKinds = ["inputs", "outputs", "parameters", "locals"] as const;
export type VariableKind = (typeof variableKinds)[number];

/** The `group` of every user-defined block. No library can name a group so. */
export const userGroup = "\0user";

const userInstances = 1 << 16;

export const nameKey = (name: string | undefined) => name?.trim().toUpperCase() ?? "";
export const sameName = (one: string | undefined, other: string | undefined) =>
  nameKey(one) === nameKey(other);

export function variablesOf(page: Page | undefined): (Variable & { kind: VariableKind })[] {
  return variableKinds.flatMap((kind) => page?.block?.[kind]?.map((each) => ({ ...each, kind })) ?? []);
}

export function variableOf(page: Page | undefined, name: string | undefined) {
  return variablesOf(page).find((variable) => sameName(variable.name, name));
}

export const isWritable = (kind: VariableKind) => kind === "outputs" || kind === "locals";

/** The page that defines a block, or -1. */
export function definitionIndex(document: ProjectDocument, block: string | undefined): number {
  return block ? document.pages.findIndex((page) => page.block && sameName(page.name, block)) : -1;
}

export interface Use {
  pageIndex: number;
  page: Page;
  node: Node;
}

export function usesOf(document: ProjectDocument, block: string): Use[] {
  return document.pages.flatMap((page, pageIndex) =>
    page.nodes.filter((node) => sameName(node.block, block)).map((node) => ({ pageIndex, page, node })),
  );
}

/** The blocks that cannot be placed on a page, since they would then hold themselves. */
export function blocksHolding(document: ProjectDocument, page: Page | undefined): Set<string> {
  const holders = new Set(page?.block ? [page.name] : []);
  for (const name of holders)
    for (const use of usesOf(document, name)) if (use.page.block) holders.add(use.page.name);
  return holders;
}

function pinOf({ name, type, summary = "", default: first }: Variable): Pin {
  return { name, summary, unit: "", types: [nameKey(type)], default: first || undefined };
}

const blocks = new WeakMap<Schemas["BlockInterface"], Block>();

function blockOf(name: string, face: Schemas["BlockInterface"]): Block {
  const known = blocks.get(face);
  if (known?.name === name) return known;
  const block: Block = {
    name,
    group: userGroup,
    summary: face.description ?? "",
    inputs: face.inputs?.map(pinOf) ?? [],
    outputs: face.outputs?.map(pinOf) ?? [],
    parameters: face.parameters?.map(pinOf) ?? [],
    instances: userInstances,
    firstInput: 1,
    minInputs: 0,
    maxInputs: 0,
    memory: 0,
    timeMs: 0,
    scalesTime: false,
  };
  blocks.set(face, block);
  return block;
}

/** The library with a project's definitions in place of any it had. It is the same object while they stay the same. */
export function withDefinitions(library: Library, document: ProjectDocument | undefined): Library {
  const wanted = document?.pages.flatMap(({ name, block }) => (block ? blockOf(name, block) : [])) ?? [];
  const held = library.blocks.filter(({ group }) => group === userGroup);
  if (held.length === wanted.length && held.every((block, index) => block === wanted[index])) return library;
  return { ...library, blocks: [...library.blocks.filter(({ group }) => group !== userGroup), ...wanted] };
}
