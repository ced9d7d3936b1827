import { useDeferredValue, useMemo } from "react";
import { cycleEndingAt, type NoCycle } from "./analysis/cycle";
import { extentOf } from "./analysis/extent";
import { angle, magnitude, type Phasor, turned } from "./analysis/phasor";
import { analyser, type Spectrum } from "./analysis/spectrum";
import { type Analog, gainOf, type Recording, type Side } from "./recording";
import { useActiveSample, useViewed } from "./viewer";

/** What the channels measure over the cycle that ends at a sample. */
export interface Readings {
  problem?: NoCycle | "untimed" | "noReference";
  /** On the chosen side, and with its angles against the reference. */
  spectrum(channel: Analog): Spectrum | undefined;
  /** Undefined where the phasor or the reference is too small to have one. */
  angle(phasor: Phasor | undefined, peak: number): number | undefined;
  peak(channel: Analog): number;
}

export function peakOf(channel: Analog, side: Side): number {
  const { low, high } = extentOf(channel.values).over(0, channel.values.length);
  return Math.max(0, -low, high) * gainOf(channel, side);
}

/** Below one count of a 16-bit recorder, an angle is that of rounding noise. */
export const isNoise = (phasor: Phasor, peak: number) => magnitude(phasor) <= peak / 32768;

export function readingsAt(
  { detail, analysisTimes, analogs }: Recording,
  sample: number,
  frequency: number,
  side: Side,
  reference: number | undefined,
): Readings {
  const peak = (channel: Analog) => peakOf(channel, side);
  const cycle = detail.untimed ? "untimed" : cycleEndingAt(analysisTimes, sample, 1 / frequency);
  if (typeof cycle === "string")
    return { problem: cycle, spectrum: () => undefined, angle: () => undefined, peak };

  const analyse = analyser(analysisTimes, cycle, 1 / frequency);
  function measure(channel: Analog, zeroAngle: number): Spectrum | undefined {
    const found = analyse(channel.values);
    if (!found) return undefined;
    const gain = gainOf(channel, side);
    const turn = -zeroAngle - 2 * Math.PI * frequency * channel.skew * 1e-6;
    const [fundamental, ...others] = found.harmonics;
    return {
      dc: found.dc * gain,
      rms: found.rms * gain,
      harmonics: [
        turned(fundamental, turn, gain),
        ...others.map((other, k) => turned(other, (k + 2) * turn, gain)),
      ],
    };
  }

  const referenceChannel = analogs[reference ?? -1];
  const referencePhasor = referenceChannel && measure(referenceChannel, 0)?.harmonics[0];
  const lost = referenceChannel && (!referencePhasor || isNoise(referencePhasor, peak(referenceChannel)));
  const zeroAngle = referencePhasor && !lost ? angle(referencePhasor) : 0;
  const measured = new Map<Analog, Spectrum | undefined>();
  return {
    problem: lost ? "noReference" : undefined,
    spectrum(channel) {
      if (!measured.has(channel)) measured.set(channel, measure(channel, zeroAngle));
      return measured.get(channel);
    },
    angle: (phasor, size) => (phasor && !lost && !isNoise(phasor, size) ? angle(phasor) : undefined),
    peak,
  };
}

/** The readings at the active cursor. They may trail it for a moment, so that dragging stays smooth. */
export function useReadings(): Readings {
  const recording = useViewed("recording");
  const sample = useDeferredValue(useActiveSample());
  const frequency = useViewed("frequency");
  const side = useViewed("side");
  const reference = useViewed("reference");
  return useMemo(
    () => readingsAt(recording, sample, frequency, side, reference),
    [recording, sample, frequency, side, reference],
  );
}
