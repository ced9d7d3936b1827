/** An RMS value with the angle of its cosine. */
export interface Phasor {
  re: number;
  im: number;
}

export const magnitude = ({ re, im }: Phasor) => Math.hypot(re, im);
export const angle = ({ re, im }: Phasor) => Math.atan2(im, re);

export const polar = (size: number, radians: number): Phasor => ({
  re: size * Math.cos(radians),
  im: size * Math.sin(radians),
});

export const turned = (phasor: Phasor, radians: number, gain = 1) =>
  polar(magnitude(phasor) * gain, angle(phasor) + radians);

export const SEQUENCES = ["positive", "negative", "zero"] as const;
export type Sequence = (typeof SEQUENCES)[number];

/** The symmetrical components of phase A, for the rotation A, B, C. */
export function sequences(a: Phasor, b: Phasor, c: Phasor): Record<Sequence, Phasor> {
  const mean = (turn: number) => {
    const [second, third] = [turned(b, turn), turned(c, -turn)];
    return { re: (a.re + second.re + third.re) / 3, im: (a.im + second.im + third.im) / 3 };
  };
  return { positive: mean((2 * Math.PI) / 3), negative: mean((-2 * Math.PI) / 3), zero: mean(0) };
}
