// Conductances between nodes, solved by conjugate gradients with an aggregation multigrid. All loops keep to typed arrays.

/** Who is joined to whom: the entries of row `i` run from `starts[i]` to `starts[i + 1]`. */
export interface Rows {
  starts: Uint32Array;
  columns: Uint32Array;
}

/** Flat aggregates fall short of a smooth error, so their correction is stretched. Under 2, it stays definite. */
const STRETCH = 1.7;
const COARSEST = 12;
const MOST_STEPS = 400;

export function rowsOf(neighbours: Set<number>[]): Rows {
  const starts = new Uint32Array(neighbours.length + 1);
  for (const [i, { size }] of neighbours.entries()) starts[i + 1] = starts[i] + size;
  return { starts, columns: Uint32Array.from(neighbours.flatMap((each) => [...each])) };
}

export const entryOf = ({ starts, columns }: Rows, row: number, column: number): number =>
  columns.indexOf(column, starts[row]);

/** Each node that has no taken neighbour takes them all. The rest join one. */
function aggregatesOf({ starts, columns }: Rows): { owners: Int32Array; count: number } {
  const owners = new Int32Array(starts.length - 1).fill(-1);
  const beside = (node: number) => columns.subarray(starts[node], starts[node + 1]);
  let count = 0;
  for (const node of owners.keys())
    if (owners[node] < 0 && beside(node).every((other) => owners[other] < 0)) {
      for (const each of [node, ...beside(node)]) owners[each] = count;
      count++;
    }
  const taken = (node: number) => beside(node).find((other) => owners[other] >= 0) ?? node;
  return { owners: owners.map((owner, node) => (owner < 0 ? owners[taken(node)] : owner)), count };
}

class Level {
  readonly conductances: Float64Array;
  readonly diagonal: Float64Array;
  readonly given: Float64Array;
  readonly answer: Float64Array;
  /** The nodes whose diagonal is not 0. */
  active = new Uint32Array();
  private readonly coarse?: { level: Level; owners: Int32Array; entries: Int32Array };

  constructor(readonly rows: Rows) {
    const { starts, columns } = rows;
    const size = starts.length - 1;
    this.conductances = new Float64Array(columns.length);
    [this.diagonal, this.given, this.answer] = [0, 1, 2].map(() => new Float64Array(size));
    const { owners, count } = aggregatesOf(rows);
    if (size <= COARSEST || count === size) return;
    const neighbours = Array.from({ length: count }, () => new Set<number>());
    const eachJoin = (visit: (from: number, to: number, entry: number) => void) => {
      for (let i = 0; i < size; i++)
        for (let e = starts[i]; e < starts[i + 1]; e++)
          if (owners[i] !== owners[columns[e]]) visit(owners[i], owners[columns[e]], e);
    };
    eachJoin((from, to) => neighbours[from].add(to));
    const [level, entries] = [new Level(rowsOf(neighbours)), new Int32Array(columns.length).fill(-1)];
    eachJoin((from, to, entry) => {
      entries[entry] = entryOf(level.rows, from, to);
    });
    this.coarse = { level, owners, entries };
  }

  /** Once the conductances and the diagonal are in. */
  prepare(): void {
    const { conductances, diagonal, coarse } = this;
    const { starts } = this.rows;
    const active = new Uint32Array(diagonal.length);
    let count = 0;
    for (let i = 0; i < diagonal.length; i++) if (diagonal[i] > 0) active[count++] = i;
    this.active = active.subarray(0, count);
    this.answer.fill(0);
    if (!coarse) return;
    const { level, owners, entries } = coarse;
    level.conductances.fill(0);
    level.diagonal.fill(0);
    for (let k = 0; k < count; k++) {
      const i = active[k];
      let outward = diagonal[i];
      for (let e = starts[i]; e < starts[i + 1]; e++)
        if (entries[e] < 0) outward -= conductances[e];
        else level.conductances[entries[e]] += conductances[e];
      level.diagonal[owners[i]] += outward;
    }
    level.prepare();
  }

  /** What the neighbours' values send to a node. */
  inflow(values: Float64Array, node: number): number {
    const { conductances } = this;
    const { starts, columns } = this.rows;
    let sum = 0;
    for (let e = starts[node], end = starts[node + 1]; e < end; e++) sum += conductances[e] * values[columns[e]];
    return sum;
  }

  /** A symmetric V-cycle from `given` to `answer`. */
  cycle(): void {
    const { active, given, answer, diagonal, coarse } = this;
    for (let k = 0; k < active.length; k++) answer[active[k]] = 0;
    for (let turn = coarse ? 1 : 4; turn > 0; turn--) {
      this.relax(0, 1);
      if (coarse) {
        const { level, owners } = coarse;
        level.given.fill(0);
        for (let k = 0; k < active.length; k++) {
          const i = active[k];
          level.given[owners[i]] += given[i] + this.inflow(answer, i) - diagonal[i] * answer[i];
        }
        level.cycle();
        for (let k = 0; k < active.length; k++) answer[active[k]] += STRETCH * level.answer[owners[active[k]]];
      }
      this.relax(active.length - 1, -1);
    }
  }

  private relax(first: number, step: number): void {
    const { active, given, answer, diagonal } = this;
    for (let k = first; k >= 0 && k < active.length; k += step) {
      const i = active[k];
      answer[i] = (given[i] + this.inflow(answer, i)) / diagonal[i];
    }
  }
}

export class Network {
  private readonly top: Level;
  private readonly way: Float64Array;
  private readonly effect: Float64Array;

  constructor(rows: Rows) {
    this.top = new Level(rows);
    [this.way, this.effect] = [0, 1].map(() => new Float64Array(rows.starts.length - 1));
  }

  /**
   * Changes the `values` of the free nodes until no flow gathers at any. `conductances` has one for each entry of the
   * rows. The error's energy is brought under `tolerance` squared of the whole flow's. False if it could not be.
   */
  solve(conductances: Float64Array, isFree: Uint8Array, values: Float64Array, tolerance: number): boolean {
    const { top, way, effect } = this;
    const { given: residual, answer: guess, diagonal } = top;
    const { starts, columns } = top.rows;
    let energy = 0;
    for (let i = 0; i < diagonal.length; i++) {
      diagonal[i] = residual[i] = way[i] = 0;
      if (!isFree[i]) continue;
      for (let e = starts[i]; e < starts[i + 1]; e++) {
        const drop = values[columns[e]] - values[i];
        top.conductances[e] = isFree[columns[e]] ? conductances[e] : 0;
        diagonal[i] += conductances[e];
        residual[i] += conductances[e] * drop;
        energy += Math.abs(conductances[e] * drop * drop) / (isFree[columns[e]] + 1);
      }
    }
    top.prepare();
    const [{ active }, least] = [top, 1e-3 * energy];
    for (let [step, before] = [0, Infinity]; step < MOST_STEPS; step++) {
      top.cycle();
      let [error, curvature] = [0, 0];
      for (let k = 0; k < active.length; k++) error += residual[active[k]] * guess[active[k]];
      if (error <= tolerance ** 2 * energy) return true;
      for (let k = 0; k < active.length; k++) way[active[k]] = guess[active[k]] + (error / before) * way[active[k]];
      for (let k = 0; k < active.length; k++) {
        const i = active[k];
        effect[i] = diagonal[i] * way[i] - top.inflow(way, i);
        curvature += effect[i] * way[i];
      }
      for (let k = 0; k < active.length; k++) {
        const i = active[k];
        values[i] += (error / curvature) * way[i];
        residual[i] -= (error / curvature) * effect[i];
      }
      energy = Math.max(energy - error ** 2 / curvature, least);
      before = error;
    }
    return false;
  }
}
