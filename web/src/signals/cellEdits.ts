// What typing and deleting in the table do to the project.
import type { Library, ProjectDocument } from "../api/client";
import { findSignal } from "../document/addresses";
import { changeSignals } from "./apply";
import { plan, type Refusal, readAddress, type Step, signalsAfter } from "./plan";
import { bounds } from "./range";
import { fields } from "./rows";
import type { Table } from "./useTable";

export interface Editing {
  library: Library;
  document: ProjectDocument;
  table: Table;
}

export function applySteps(table: Table, steps: readonly Step[]) {
  changeSignals((signals) => signalsAfter(signals, steps));
  table.hold(steps.filter(({ refusal }) => !refusal).map(({ address }) => address));
}

/** Puts a text into the cell under the cursor, or says why not. */
export function enterText(editing: Editing, text: string): Refusal | undefined {
  const { library, document, table } = editing;
  const { row, column } = table.range.cursor;
  const address = table.rows[row]?.address ?? "";
  const field = fields[column] ?? "address";
  if (!address && !text.trim()) return undefined;
  if (field === "address") return enterAddress(editing, address, text);
  const steps = plan(library, document, [{ line: 1, address, [field]: text }]);
  applySteps(table, steps);
  return steps[0]?.refusal;
}

/** Begins a row, or moves the texts of one that is not drawn to another address. */
function enterAddress({ library, document, table }: Editing, old: string, text: string): Refusal | undefined {
  const address = readAddress(library, text);
  if (text === old || address === old) return undefined;
  if (!address) return { code: text.trim() ? "badAddress" : "noAddress", detail: text };
  // The label would move and the logic would not, which is easily overlooked.
  if (table.references.drawn.has(old)) return { code: "drawn", detail: old };
  if (findSignal(document, old)) {
    if (findSignal(document, address)) return { code: "named", detail: address };
    changeSignals((signals) => signals.map((s) => (s.address === old ? { ...s, address } : s)));
  }
  table.release([old]);
  table.hold([address]);
  table.seek(address);
  return undefined;
}

/** Clears the chosen cells. With their addresses the rows go too, unless the drawing uses them. */
export function clearRange({ library, document, table }: Editing) {
  const { left, right } = bounds(table.range);
  const addresses = table.chosenRows().map(({ address }) => address);
  if (left > 0) {
    const cleared = Object.fromEntries(fields.slice(left, right + 1).map((field) => [field, ""]));
    const entries = addresses.map((address) => ({ line: 1, address, ...cleared }));
    return applySteps(table, plan(library, document, entries));
  }
  const gone = new Set(addresses);
  changeSignals((signals) => {
    const kept = signals.filter(({ address }) => !gone.has(address));
    return kept.length < signals.length ? kept : signals;
  });
  table.release(addresses);
}
