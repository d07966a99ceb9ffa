/** A tie between two of the numbered things, and what it costs to put them on different sides. */
export type Tie = [a: number, b: number, cost: number];

/** Which things are on the side of `source` in the cheapest division from `sink`, by Edmonds and Karp's method. */
export function minimumCut(count: number, ties: Tie[], source: number, sink: number): boolean[] {
  const arcs = Array.from({ length: count }, (): number[] => []);
  const heads = ties.flatMap(([a, b]) => [b, a]);
  const spare = ties.flatMap(([, , cost]) => [cost, cost]);
  heads.forEach((_, arc) => void arcs[heads[arc ^ 1]].push(arc));
  for (;;) {
    const reachedBy = new Map([[source, -1]]);
    for (const [node] of reachedBy)
      for (const arc of arcs[node]) if (spare[arc] > 0 && !reachedBy.has(heads[arc])) reachedBy.set(heads[arc], arc);
    if (!reachedBy.has(sink)) return arcs.map((_, node) => reachedBy.has(node));
    const path: number[] = [];
    for (let arc = reachedBy.get(sink) ?? -1; arc >= 0; arc = reachedBy.get(heads[arc ^ 1]) ?? -1) path.push(arc);
    const flow = Math.min(...path.map((arc) => spare[arc]));
    for (const arc of path) {
      spare[arc] -= flow;
      spare[arc ^ 1] += flow;
    }
  }
}
