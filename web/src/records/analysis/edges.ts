import { firstAtLeast } from "./search";

/** A status channel: its first state, and the samples that differ from the one before. */
export interface Edges {
  initial: boolean;
  edges: number[];
}

/** Reads states that are packed 32 to a word, the first in the lowest bit. */
export function edgesOf(words: Uint32Array, count: number): Edges {
  const initial = (words[0] ?? 0) & 1;
  const edges: number[] = [];
  let before = initial;
  for (let w = 0; w < words.length; w++) {
    const word = words[w] as number;
    for (let changes = word ^ ((word << 1) | before); changes !== 0; changes &= changes - 1) {
      const sample = 32 * w + 31 - Math.clz32(changes & -changes);
      if (sample < count) edges.push(sample);
    }
    before = word >>> 31;
  }
  return { initial: initial === 1, edges };
}

export const stateAt = ({ initial, edges }: Edges, sample: number) =>
  initial !== (firstAtLeast(edges, sample + 1) % 2 === 1);

/** The nearest edge of any of the channels after (1) or before (-1) a sample. */
export function nextEdge(channels: Edges[], sample: number, direction: 1 | -1): number | undefined {
  const nearest = channels.flatMap(
    ({ edges }) =>
      edges[direction > 0 ? firstAtLeast(edges, sample + 1) : firstAtLeast(edges, sample) - 1] ?? [],
  );
  return nearest.length > 0 ? (direction > 0 ? Math.min : Math.max)(...nearest) : undefined;
}
