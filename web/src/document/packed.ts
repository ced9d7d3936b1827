import type { Compilation, CompiledPin, Schemas, Statement } from "../api/client";

/** Gives what POST /compile would have. */
export function unpack({ compilation, words, statements, pins }: Schemas["PackedCompilation"]): Compilation {
  function rows<Row>(cells: number[], read: (number: () => number, word: () => string) => Row): Row[] {
    let at = 0;
    const number = () => cells[at++] as number;
    const word = () => words[number()] as string;
    const all = [];
    while (at < cells.length) all.push(read(number, word));
    return all;
  }
  return {
    ...compilation,
    statements: rows<Statement>(statements, (number, word) => ({
      line: number(),
      text: word(),
      task: word(),
      equation: number(),
      type: word(),
      page: number(),
      within: word() || undefined,
      node: word(),
      pin: word(),
    })),
    pins: rows<CompiledPin>(pins, (number, word) => ({
      page: number(),
      within: word() || undefined,
      node: word(),
      pin: word(),
      output: number() === 1,
      type: word(),
      probe: word(),
    })),
  };
}
