import { produce } from "immer";
import type { Library, Node, Page, ProjectDocument } from "../api/client";
import { bodyOf, boundsOf, overlaps, pinPitch, shapeOf, snap } from "../canvas/geometry";
import { sameName, type Variable, withDefinitions } from "../document/definitions";
import { newBlockNode, newSignalNode } from "../document/nodeEdits";
import { findBlock, settingTarget } from "../document/pins";
import { endName, nodesById, resolveEnd } from "../document/wires";
import { addVariable, newDefinition } from "./edits";
import type { Cut, Offer, Plan, Source } from "./plan";

/** A block that is ready to take the place of the nodes that it was made from. */
export interface Wrapping {
  plan: Plan;
  definition: Page;
  instance: Node;
  /** The page with the instance in place of the selection. */
  page: Page;
  /** The new targets of settings, by their old ones. */
  targets: [string, string][];
}

const gapToVariables = 60;

function variableFor({ name, type, default: first, summary }: Offer): Variable {
  return { name, type, ...(first && { default: first }), ...(summary && { summary }) };
}

/** Puts a variable beside the body, level with the pin that it is wired to where there is room. */
function placeVariables(library: Library, body: Page, cuts: Cut[], direction: "read" | "write") {
  const nodes = nodesById(body);
  const blocks = body.nodes.filter(({ read, write }) => !read && !write);
  const bounds = boundsOf(blocks.map((node) => bodyOf(shapeOf(library, node), node)));
  const taken: Node[] = [];
  for (const { name, wires } of cuts) {
    const ends = direction === "read" ? wires.map(({ to }) => to) : wires.slice(0, 1).map(({ from }) => from);
    const end = resolveEnd(nodes, ends[0] ?? "");
    const owner = end && nodes.get(end.node);
    const pin = owner && shapeOf(library, owner).pins.find((placed) => placed.pin.name === end.pin);
    const node = newSignalNode(direction, name, { x: 0, y: snap((owner?.y ?? 0) + (pin?.y ?? 0)) });
    const shape = shapeOf(library, node);
    node.x = snap(
      direction === "read"
        ? bounds.x - gapToVariables - shape.width
        : bounds.x + bounds.width + gapToVariables,
    );
    while (taken.some((other) => overlaps(bodyOf(shape, other), bodyOf(shape, node)))) node.y += pinPitch;
    taken.push(node);
    for (const other of ends)
      body.wires.push(direction === "read" ? { from: node.id, to: other } : { from: other, to: node.id });
  }
  body.nodes.push(...taken);
}

export function buildBlock({ library, document, page }: Source, plan: Plan): Wrapping {
  const nodes = nodesById(page);
  const isInside = (end: string) => plan.inside.has(resolveEnd(nodes, end)?.node ?? "");
  const parameters = plan.values.filter(({ chosen }) => chosen);

  const definition = newDefinition(plan.name);
  definition.nodes = structuredClone(page.nodes.filter(({ id }) => plan.inside.has(id)));
  definition.wires = page.wires.filter(({ from, to }) => isInside(from) && isInside(to));
  const blocks = definition.nodes.filter(({ block }) => block);
  // The top left corner keeps the network's place in the order of execution.
  const corner = { x: Math.min(...blocks.map(({ x }) => x)), y: Math.min(...blocks.map(({ y }) => y)) };
  for (const cut of plan.inputs) addVariable(definition, "inputs", variableFor(cut));
  for (const cut of plan.outputs) addVariable(definition, "outputs", variableFor(cut));
  for (const value of parameters) addVariable(definition, "parameters", variableFor(value));
  placeVariables(library, definition, plan.inputs, "read");
  placeVariables(library, definition, plan.outputs, "write");

  const block = findBlock(withDefinitions(library, { ...document, pages: [definition] }), plan.name);
  if (!block) throw new Error(`${plan.name} is no block`);
  const instance = newBlockNode(document, block, corner, page);
  const moved = nodesById(definition);
  const targets: Wrapping["targets"] = [];
  for (const { at, name, text } of parameters) {
    const node = moved.get(at.node);
    if (!node) continue;
    node.values = { ...node.values, [at.pin]: name };
    instance.values = { ...instance.values, [name]: text };
    const [old, target] = [settingTarget(node, at.pin), settingTarget(instance, name)];
    if (old && target && !page.block) targets.push([old, target]);
  }

  const wires = [
    ...page.wires.filter(({ from, to }) => !isInside(from) && !isInside(to)),
    ...plan.inputs.flatMap(({ name, wires: [wire] }) =>
      wire ? { ...wire, to: endName(instance, name) } : [],
    ),
    ...plan.outputs.flatMap((cut) =>
      cut.wires.map((wire) => ({ ...wire, from: endName(instance, cut.name) })),
    ),
  ];
  const staying = page.nodes.filter(({ id }) => !plan.inside.has(id));
  return { plan, definition, instance, targets, page: { ...page, nodes: [...staying, instance], wires } };
}

export function applyWrapping(document: ProjectDocument, { plan, page, definition, targets }: Wrapping) {
  document.pages[plan.pageIndex] = page;
  document.pages.push(definition);
  for (const setting of document.settings ?? [])
    setting.target = targets.find(([old]) => sameName(old, setting.target))?.[1] ?? setting.target;
}

export const wrapped = (document: ProjectDocument, wrapping: Wrapping) =>
  produce(document, (draft) => applyWrapping(draft, wrapping));
