import { create } from "zustand";
import type { Schemas } from "../api/client";

export type Sequence = Schemas["Sequence"];
export type SequenceState = Schemas["SequenceState"];

interface Simulation {
  state?: Schemas["SimulationState"];
  log: readonly Schemas["SimulationLogEntry"][];
  /** The sequence as it was when it was played; the results are of no other. */
  played?: Sequence;
  /** Why the last edit was not taken over. */
  editFailure?: unknown;
}

export const noSimulation: Simulation = {
  state: undefined,
  log: [],
  played: undefined,
  editFailure: undefined,
};

/** How the simulation named by `useLive` stands. */
export const useSimulation = create<Simulation>(() => noSimulation);

interface Choices {
  source: "sequence" | "record";
  sequence: number;
  record?: string;
  /** The user's corrections to the match of the chosen record, by input. */
  corrections: Readonly<Record<string, string[]>>;
}

export const noChoices: Choices = { source: "sequence", sequence: 0, record: undefined, corrections: {} };

/** What is chosen in the panel, which outlasts a look at another tab. */
export const useChoices = create<Choices>(() => noChoices);
