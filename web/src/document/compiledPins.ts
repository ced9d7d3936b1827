import type { Compilation, CompiledPin } from "../api/client";

type PinPlace = Pick<CompiledPin, "page" | "within" | "node" | "pin">;

const indexes = new WeakMap<Compilation, Map<number, Map<string, CompiledPin>>>();
const keyOf = ({ within = "", node, pin }: PinPlace) => `${within}\n${node}\n${pin}`;

/** An instance that the drawing's errors have kept from compiling has the types of its definition. */
export function findPin(result: Compilation, place: PinPlace): CompiledPin | undefined {
  const pins = pinsOn(result, place.page);
  return pins.get(keyOf(place)) ?? (place.within ? pins.get(keyOf({ ...place, within: "" })) : undefined);
}

/** Only the pages that are looked at are indexed. */
function pinsOn(result: Compilation, page: number): Map<string, CompiledPin> {
  const pages = indexes.get(result) ?? new Map<number, Map<string, CompiledPin>>();
  const known = pages.get(page);
  if (known) return known;
  const pins = new Map<string, CompiledPin>();
  for (const pin of result.pins) if (pin.page === page) pins.set(keyOf(pin), pin);
  indexes.set(result, pages.set(page, pins));
  return pins;
}
