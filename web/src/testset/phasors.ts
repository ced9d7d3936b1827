/** Values by input name, as typed. A phasor is "5@-30", and either half may still be blank. */
export type Inputs = Readonly<Record<string, string>>;

export const PHASES = ["A", "B", "C"] as const;
export type Phase = (typeof PHASES)[number];

/** The angles of a positive sequence, which a blank angle stands for. */
export const USUAL_ANGLE = { A: 0, B: -120, C: 120 };

export function polar(text = ""): { magnitude: string; angle: string } {
  const [magnitude = "", ...angle] = text.split(/[@∠]/);
  return { magnitude, angle: angle.join("@") };
}

/** The three phases of a positive sequence with this phase A. */
export function balanced(channel: string, phaseA = ""): Inputs {
  const { magnitude, angle } = polar(phaseA);
  const degrees = Number(angle.replace(/°\s*$/, ""));
  const turned = (phase: Phase) => {
    // What is no number is passed on, for the server to refuse.
    if (angle.trim() === "" || !Number.isFinite(degrees)) return angle;
    const wrapped = 180 - ((((180 - degrees - USUAL_ANGLE[phase]) % 360) + 360) % 360);
    return String(Number(wrapped.toFixed(6)));
  };
  return {
    [`${channel}.A`]: phaseA,
    [`${channel}.B`]: `${magnitude}@${turned("B")}`,
    [`${channel}.C`]: `${magnitude}@${turned("C")}`,
  };
}

export function isBalanced(channel: string, inputs: Inputs): boolean {
  const given = completed(inputs);
  const wanted = completed(balanced(channel, inputs[`${channel}.A`]));
  return PHASES.every((phase) => given[`${channel}.${phase}`] === wanted[`${channel}.${phase}`]);
}

/** What is sent or saved: blank inputs are left out, and blank angles filled in. */
export function completed(inputs: Inputs): Record<string, string> {
  const entries = Object.entries(inputs).map(([name, text]): [string, string] => {
    const phase = PHASES.find((letter) => name.endsWith(`.${letter}`));
    if (!phase || !text.includes("@")) return [name, text.trim()];
    const { magnitude, angle } = polar(text);
    const blank = (magnitude + angle).trim() === "";
    return [name, blank ? "" : `${magnitude.trim()}@${angle.trim() || USUAL_ANGLE[phase]}`];
  });
  return Object.fromEntries(entries.filter(([, text]) => text !== ""));
}
