import type { Node, Page, Wire } from "../src/api/client";

const kinds = [
  { block: "AND", inputs: ["IN1", "IN2"], output: "OUT" },
  { block: "OR", inputs: ["IN1", "IN2"], output: "OUT" },
  { block: "SR", inputs: ["S1", "R"], output: "Q1" },
  { block: "TON", inputs: ["IN"], output: "Q" },
];
const blocksInNetwork = 10;

/**
 * Pages of networks of ten blocks, wired at random from a fixed seed: signals fan out, and wires bend and cross.
 * The networks stand five abreast, and each has about four reads and one write.
 */
export function largeProject(pageCount: number, blocksOnPage: number) {
  let seed = 1;
  const below = (limit: number) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const instances: Record<string, number> = { SR: 0, TON: 0 };
  let [ids, writes] = [0, 0];

  function addNetwork(nodes: Node[], wires: Wire[], left: number, top: number) {
    const add = (node: Partial<Node>, x: number, y: number) => {
      nodes.push({ id: `n${ids}`, ...node, x: left + x, y: top + y });
      return `n${ids++}`;
    };
    let sources = [0, 1, 2, 3].map((row) => add({ read: `BI0.${below(16)}` }, 0, row * 60));
    for (const [column, count] of [3, 3, 3, 1].entries()) {
      const feeding = sources;
      sources = Array.from({ length: count }, (_, row) => {
        const { block, inputs, output } = kinds[below(kinds.length)];
        const instance = block in instances ? instances[block]++ : undefined;
        const values = block === "TON" ? { PT: "100ms" } : undefined;
        const id = add({ block, instance, values }, 230 + column * 180, row * 100 + below(3) * 10);
        for (const [k, pin] of inputs.entries()) {
          wires.push({ from: feeding[(row + k * (1 + below(2))) % feeding.length], to: `${id}.${pin}` });
        }
        return `${id}.${output}`;
      });
    }
    wires.push({ from: sources[0], to: add({ write: `VAR${writes++}` }, 920, 0) });
  }

  const pages = Array.from({ length: pageCount }, (_, index): Page => {
    const page: Page = { name: `Bay ${index + 1}`, task: "slow", nodes: [], wires: [] };
    for (let k = 0; k < blocksOnPage / blocksInNetwork; k++) {
      addNetwork(page.nodes, page.wires, (k % 5) * 1120, Math.floor(k / 5) * 330);
    }
    return page;
  });
  return { format: 1, name: `${pageCount * blocksOnPage} blocks`, library: "generic-ied", pages };
}
