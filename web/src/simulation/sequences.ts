import type { ProjectDocument } from "../api/client";
import { useDocument } from "../document/store";
import i18next from "../i18n";
import { completed } from "../testset/phasors";
import type { Sequence, SequenceState } from "./store";

/** Pre-fault, a fault until the drawing's lowest relay output picks up, and post-fault. */
export function newSequence(document: ProjectDocument): Sequence {
  const t = i18next.getFixedT(null, "simulation", "sequence.template");
  const taken = new Set(document.sequences?.map(({ name }) => name));
  let number = 1;
  while (taken.has(t("name", { number }))) number++;
  const written = document.pages.flatMap((page) => page.nodes.flatMap((node) => node.write ?? []));
  const until = written
    .toSorted(new Intl.Collator("en", { numeric: true }).compare)
    .find((address) => /^BO\d+\.\d+$/.test(address));
  return {
    name: t("name", { number }),
    states: [
      { name: t("before"), duration: "500ms" },
      { name: t("fault"), duration: "5s", until },
      { name: t("after"), duration: "200ms" },
    ],
  };
}

/** The sequence as it is saved, with nothing blank in it. */
export function tidied({ name, states = [] }: Sequence): Sequence {
  const tidy = (state: SequenceState): SequenceState => {
    const inputs = completed(state.inputs ?? {});
    const duration = state.duration?.trim();
    const until = state.until?.trim();
    return {
      name: state.name.trim(),
      ...(Object.keys(inputs).length > 0 && { inputs }),
      ...(duration && { duration }),
      ...(until && { until }),
      ...(until && state.drops && { drops: true }),
    };
  };
  return { name: name.trim(), states: states.map(tidy) };
}

export function sameSequence(a: Sequence | undefined, b: Sequence | undefined): boolean {
  return a !== undefined && b !== undefined && JSON.stringify(tidied(a)) === JSON.stringify(tidied(b));
}

/** One undoable change; an index past the last adds the sequence. */
export function saveSequence(index: number, sequence: Sequence): void {
  useDocument.getState().edit((document) => {
    document.sequences ??= [];
    if (!sameSequence(document.sequences[index], sequence))
      document.sequences.splice(index, 1, tidied(sequence));
  });
}

export function removeSequence(index: number): void {
  useDocument.getState().edit((document) => document.sequences?.splice(index, 1));
}
