// Every change to the signal list, whether typed, pasted or imported, is first judged row by row.
import type { Library, ProjectDocument, Schemas, Signal } from "../api/client";
import { findSignal, parseAddress } from "../document/addresses";

/** A field that is left out stays as it is; an empty one is cleared. */
export type Entry = Schemas["SignalListRow"];

interface Texts {
  label: string;
  description: string;
}

export interface Refusal {
  code:
    | "noAddress"
    | "badAddress"
    | "twice"
    | "labelTaken"
    | "cellError"
    | "tooLong"
    | "control"
    | "drawn"
    | "named";
  detail: string;
}

export const outcomes = ["added", "changed", "refused", "same"] as const;
export type Outcome = (typeof outcomes)[number];

export interface Step {
  line: number;
  address: string;
  before: Texts;
  after: Texts;
  outcome: Outcome;
  refusal?: Refusal;
}

export const longestText = 1000;
const cellError = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!)$/;

/** Also takes the percent sign of IEC 61131, and the full-width characters of a Chinese keyboard. */
export function readAddress(library: Library, text: string): string | undefined {
  return parseAddress(library, text.normalize("NFKC").replaceAll("。", ".").trim().replace(/^%/, ""))?.text;
}

const sameTexts = (a: Texts, b: Texts) => a.label === b.label && a.description === b.description;

function refuse(step: Step, code: Refusal["code"], detail = "") {
  step.outcome = "refused";
  step.refusal ??= { code, detail };
}

function judge(library: Library, document: ProjectDocument, entry: Entry): Step {
  const known = readAddress(library, entry.address);
  const address = known ?? entry.address;
  const present = findSignal(document, address);
  const before = { label: present?.label ?? "", description: present?.description ?? "" };
  const after = {
    label: entry.label?.replace(/[\t\r\n\u00a0]+/g, " ").trim() ?? before.label,
    description: entry.description?.replace(/\r\n?/g, "\n").trim() ?? before.description,
  };
  const outcome = sameTexts(before, after) ? "same" : present ? "changed" : "added";
  const step: Step = { line: entry.line, address, before, after, outcome };
  if (!address) refuse(step, "noAddress");
  else if (!known && !present) refuse(step, "badAddress", address);
  for (const field of ["label", "description"] as const) {
    if (after[field] === before[field]) continue;
    if (cellError.test(after[field])) refuse(step, "cellError", after[field]);
    if (/[^\P{Cc}\t\n]/u.test(after[field])) refuse(step, "control");
    if (after[field].length > longestText) refuse(step, "tooLong", String(longestText));
  }
  return step;
}

/** Where two rows disagree about an address, neither is taken. A mere repeat is harmless. */
function refuseRepeats(steps: Step[]) {
  const groups = new Map<string, Step[]>();
  for (const step of steps) if (!groups.get(step.address)?.push(step)) groups.set(step.address, [step]);
  for (const [first, ...repeats] of groups.values()) {
    if (!first) continue;
    const other = repeats.find(({ after }) => !sameTexts(after, first.after));
    if (other) refuse(first, "twice", String(other.line));
    for (const step of repeats) {
      if (other) refuse(step, "twice", String(first.line));
      else if (!step.refusal) step.outcome = "same";
    }
  }
}

const takesEffect = ({ outcome }: Step) => outcome === "added" || outcome === "changed";

/** Labels must differ once all is done, so two rows may swap theirs. */
function refuseTakenLabels(signals: readonly Signal[], steps: Step[]) {
  const key = (label = "") => label.toLowerCase();
  const renames = steps.filter(
    (step) => takesEffect(step) && key(step.after.label) !== key(step.before.label),
  );
  const renamed = new Set(renames.map(({ address }) => address));
  const kept = new Map(signals.filter((s) => !renamed.has(s.address)).map((s) => [key(s.label), s.address]));
  const claims = new Map<string, Step>();
  for (const step of renames) {
    const label = key(step.after.label);
    let holder = label && (kept.get(label) ?? claims.get(label)?.address);
    if (!holder) claims.set(label, step);
    // A refused row keeps its old label, which another row may have counted on.
    for (let loser: Step | undefined = step; holder && loser && !loser.refusal; ) {
      refuse(loser, "labelTaken", holder);
      const old: string = key(loser.before.label);
      kept.set(old, loser.address);
      holder = old && loser.address;
      loser = claims.get(old);
    }
  }
}

export function plan(library: Library, document: ProjectDocument, entries: readonly Entry[]): Step[] {
  const steps = entries.map((entry) => judge(library, document, entry));
  refuseRepeats(steps);
  refuseTakenLabels(document.signals ?? [], steps);
  // The repeat of a refused row is no better than that row.
  const refusals = new Map(steps.flatMap(({ address, refusal }) => (refusal ? [[address, refusal]] : [])));
  for (const step of steps) {
    const refusal = refusals.get(step.address);
    if (refusal) refuse(step, refusal.code, refusal.detail);
  }
  return steps;
}

/** The list after the steps that take effect; a signal left with no text leaves it. */
export function signalsAfter(signals: readonly Signal[], steps: readonly Step[]): readonly Signal[] {
  const changes = steps.filter(takesEffect);
  if (changes.length === 0) return signals;
  const byAddress = new Map(signals.map((signal) => [signal.address, signal]));
  for (const { address, after } of changes) {
    const { label, description } = after;
    if (!label && !description) byAddress.delete(address);
    else byAddress.set(address, { address, ...(label && { label }), ...(description && { description }) });
  }
  return [...byAddress.values()];
}
