import type { Block, Library, Node, Page, Pin, ProjectDocument, Wire } from "../api/client";
import { addressType } from "./addresses";
import { nameKey, variableOf } from "./definitions";
import { scopeOf } from "./instances";
import { findBlock, pinsOf } from "./pins";
import { connectorOn, endName, nodesById, type PinRef, resolveEnd } from "./wires";

/** Why a wire cannot be drawn: what its source gives, and what its end takes. */
export interface Mismatch {
  gives: readonly string[];
  takes: readonly string[];
}

const numbers = ["INT", "REAL"];
const storable = ["BOOL", ...numbers, "TIME"];

/**
 * The type rules as far as they decide whether one more wire fits. They answer while the pointer
 * moves, with no trip to the server; what they cannot tell they allow, and the compiler judges it.
 */
export class PageTypes {
  private readonly nodes: Map<string, Node>;
  private readonly wiresByEnd: Map<string, Wire>;
  private readonly commonTypes = new Map<string, string>();

  constructor(
    private readonly library: Library,
    private readonly document: ProjectDocument,
    private readonly page: Page,
    /** The connectors on the way here, which end the search in a loop. */
    private readonly following = new Set<string>(),
  ) {
    this.nodes = nodesById(page);
    this.wiresByEnd = new Map(page.wires.map((wire) => [wire.to, wire]));
  }

  mismatch(from: PinRef, to: PinRef): Mismatch | undefined {
    const gives = this.gives(from);
    const takes = this.takes(to);
    if (gives.length === 0 || takes.length === 0) return undefined;
    const fits = gives.some((type) => takes.includes(type) || (type === "INT" && takes.includes("REAL")));
    return fits ? undefined : { gives, takes };
  }

  /** The types that an output may have; none where that is unknown. */
  gives(from: PinRef): readonly string[] {
    const node = this.nodes.get(from.node);
    if (!node) return [];
    if (node.continuation) return this.carried(node);
    if (!node.block) return [this.signalType(node.read ?? "")].filter(Boolean);
    const types = pinsOf(this.library, node).outputs.find((pin) => pin.name === from.pin)?.types ?? [];
    const common = types.length > 1 && this.commonType(node);
    return common ? [common] : types;
  }

  takes(to: PinRef): readonly string[] {
    const node = this.nodes.get(to.node);
    if (!node) return [];
    if (node.connector) return [];
    if (!node.block) {
      const type = this.signalType(node.write ?? "");
      return type ? [type] : storable;
    }
    const block = findBlock(this.library, node.block);
    const pin = pinsOf(this.library, node).inputs.find((input) => input.name === to.pin);
    if (!block || !pin) return [];
    if (pin.types.length === 1 || block.instances > 0) return pin.types;
    const others = this.genericInputs(node, pin.name);
    return pin.types.filter((type) => others.every((other) => agree(block, type, other)));
  }

  private signalType(name: string): string {
    return nameKey(variableOf(this.page, name)?.type) || addressType(this.library, this.document, name);
  }

  /** What a continuation gives: the types on the wire to its connector, on whichever page that is. */
  private carried(node: Node): readonly string[] {
    const name = node.continuation ?? "";
    if (this.following.has(name)) return [];
    const pages = [this.page, ...scopeOf(this.document, this.page)];
    const page = pages.find((candidate) => connectorOn(candidate, name));
    if (!page) return [];
    const types =
      page === this.page ? this : new PageTypes(this.library, this.document, page, this.following);
    const wire = types.wiresByEnd.get(connectorOn(page, name)?.id ?? "");
    const source = wire && resolveEnd(types.nodes, wire.from);
    this.following.add(name);
    const found = source ? types.gives(source) : [];
    this.following.delete(name);
    return found;
  }

  /** The type of a generic output, once a wire decides it. */
  private commonType(node: Node): string {
    const known = this.commonTypes.get(node.id);
    if (known !== undefined) return known;
    this.commonTypes.set(node.id, ""); // ends the search in a loop
    const types = this.genericInputs(node);
    // A number that scales a TIME says nothing of the result while another input is still unknown.
    const generic = pinsOf(this.library, node).inputs.filter(isGeneric);
    const undecided = findBlock(this.library, node.block)?.scalesTime && types.length < generic.length;
    const order = undecided ? ["TIME"] : ["TIME", "REAL", "INT", "BOOL"];
    const common = order.find((type) => types.includes(type)) ?? "";
    this.commonTypes.set(node.id, common);
    return common;
  }

  /** The known types on the wired generic inputs of a node. */
  private genericInputs(node: Node, except?: string): string[] {
    return pinsOf(this.library, node).inputs.flatMap((pin) => {
      const wire = isGeneric(pin) && pin.name !== except && this.wiresByEnd.get(endName(node, pin.name));
      const source = wire && resolveEnd(this.nodes, wire.from);
      const types = source ? this.gives(source) : [];
      return types.length === 1 ? types : [];
    });
  }
}

function isGeneric(pin: Pin): boolean {
  return pin.types.length > 1;
}

function agree(block: Block, one: string, other: string): boolean {
  if (block.scalesTime) return one !== "TIME" || other !== "TIME";
  return one === other || (numbers.includes(one) && numbers.includes(other));
}
