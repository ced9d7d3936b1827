/** A seeded source of whole numbers below a limit. */
export function dice(seed: number) {
  let state = Math.imul(seed + 1, 2654435761);
  return (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

const kinds = {
  AND: { IN1: "BOOL", IN2: "BOOL", OUT: "BOOL" },
  XOR: { IN1: "BOOL", IN2: "BOOL", OUT: "BOOL" },
  TON: { IN: "BOOL", PT: "TIME", Q: "BOOL" },
  RS: { S: "BOOL", R1: "BOOL", Q1: "BOOL" },
  P: { CLK: "BOOL", Q: "BOOL" },
  SEL: { G: "BOOL", IN0: "INT", IN1: "INT", OUT: "INT" },
  ADD: { IN1: "INT", IN2: "INT", OUT: "INT" },
  GT: { IN1: "INT", IN2: "INT", OUT: "BOOL" },
};
const stateful = ["TON", "RS", "P"];
const blockCount = 8;

/**
 * A page on which order matters: its networks lie in any order and read each other's cells. It has feedback,
 * bubbles, connectors and settings, and every block's result is written to a cell.
 */
export function randomLogic(roll: (limit: number) => number) {
  const pick = (list) => list[roll(list.length)];
  const [nodes, wires, settings] = [[], [], []];
  const add = (fields) => {
    const node = { id: `n${nodes.length}`, x: roll(80) * 10, y: roll(80) * 10, ...fields };
    nodes.push(node);
    return node;
  };
  const blocks = Array.from({ length: blockCount }, (_, index) => {
    const block = pick(Object.keys(kinds));
    const inputs = Object.entries(kinds[block]);
    const [output, type] = inputs.pop();
    const node = add({ block, values: {}, negate: [], ...(stateful.includes(block) && { instance: index }) });
    if (type === "BOOL" && roll(5) === 0) node.negate.push(output);
    const cell = type === "BOOL" ? `BO0.${index}` : `O${index}`;
    wires.push({ from: `${node.id}.${output}`, to: add({ write: cell }).id });
    return { node, inputs, type, cell, index, end: `${node.id}.${output}` };
  });

  for (const { node, inputs, index } of blocks) {
    for (const [pin, type] of inputs) {
      const to = `${node.id}.${pin}`;
      const source = pick(blocks.filter((other) => other.type === type));
      const way = roll(10);
      if (type === "BOOL" && roll(4) === 0) node.negate.push(pin);
      if (type === "TIME") {
        node.values[pin] = `${1 + roll(4)}ms`;
        if (way < 5) settings.push({ target: `TON[${index}].PT`, label: `Delay${index}` });
      } else if (type === "INT" && ["IN0", "IN2"].includes(pin)) node.values[pin] = String(roll(5));
      else if (!source || way < 4)
        wires.push({ from: add({ read: type === "BOOL" ? `BI0.${roll(3)}` : "BI0" }).id, to });
      else if (way < 6) wires.push({ from: add({ read: source.cell }).id, to, feedback: roll(5) === 0 });
      else if (way === 6 && source.index < index) {
        const name = `link${nodes.length}`;
        wires.push({ from: source.end, to: add({ connector: name }).id });
        wires.push({ from: add({ continuation: name }).id, to });
      } else wires.push({ from: source.end, to, feedback: source.index >= index || roll(5) === 0 });
    }
  }
  const pages = [{ name: "Logic", task: "fast", nodes, wires }];
  const document = { format: 1, name: "Random", library: "generic-ied", settings, pages };
  // Each setting is changed part of the way through, under its label.
  const header = ["ms", "BI0", ...settings.map(({ label }) => label)];
  const rows = Array.from({ length: 60 }, (_, row) => [
    row * 3,
    roll(8),
    ...settings.map(() => (row === 30 ? "0ms" : "")),
  ]);
  return { document, cells: blocks.map(({ cell }) => cell), stimulus: [header, ...rows].join("\n") };
}
