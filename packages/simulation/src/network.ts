// Conductances between nodes, solved by conjugate gradients with an aggregation multigrid. All loops keep to typed arrays.
import { type Rows, rowsOf } from "./rows.ts";

/** Flat aggregates fall short of a smooth error, so their correction is stretched. Under 2, it stays definite. */
const STRETCH = 1.7;
const COARSEST = 12;
const MOST_STEPS = 400;

/** Each node that has no taken neighbour takes them all. The rest join one. */
function aggregatesOf({ starts, columns }: Rows): { owners: Int32Array; count: number } {
  const size = starts.length - 1;
  const first = new Int32Array(size).fill(-1);
  const takenBeside = (node: number) => {
    for (let e = starts[node]; e < starts[node + 1]; e++) if (first[columns[e]] >= 0) return first[columns[e]];
    return -1;
  };
  let count = 0;
  for (let node = 0; node < size; node++) {
    if (first[node] >= 0 || takenBeside(node) >= 0) continue;
    for (let e = starts[node]; e < starts[node + 1]; e++) first[columns[e]] = count;
    first[node] = count++;
  }
  return { owners: first.map((owner, node) => (owner < 0 ? takenBeside(node) : owner)), count };
}

class Level {
  readonly conductances: Float64Array;
  readonly diagonal: Float64Array;
  readonly given: Float64Array;
  readonly answer: Float64Array;
  /** The first `count` are the nodes whose diagonal is not 0. */
  readonly active: Uint32Array;
  count = 0;
  readonly starts: Uint32Array;
  readonly columns: Uint32Array;
  /** Each row's first entry for a later node. */
  private readonly middles: Uint32Array;
  private readonly inverses: Float64Array;
  private readonly coarse: { level: Level; owners: Int32Array; entries: Int32Array } | undefined;

  constructor(rows: Rows) {
    const { starts, columns } = rows;
    const size = starts.length - 1;
    [this.starts, this.columns] = [starts, columns];
    this.conductances = new Float64Array(columns.length);
    [this.diagonal, this.inverses, this.given, this.answer] = [0, 1, 2, 3].map(() => new Float64Array(size));
    this.active = new Uint32Array(size);
    this.middles = starts.slice(0, size);
    for (let i = 0; i < size; i++)
      while (this.middles[i] < starts[i + 1] && columns[this.middles[i]] < i) this.middles[i]++;
    this.coarse = size > COARSEST ? this.coarsened(aggregatesOf(rows)) : undefined;
  }

  private coarsened({ owners, count }: ReturnType<typeof aggregatesOf>): Level["coarse"] {
    const { starts, columns, middles } = this;
    if (count === owners.length) return undefined;
    const [pairs, fine] = [0, 1].map(() => new Uint32Array(columns.length));
    // Rows are in order, so a join's other entry is the next in its later node's row.
    const next = starts.slice();
    let ends = 0;
    for (let i = 0; i < owners.length; i++)
      for (let e = middles[i]; e < starts[i + 1]; e++) {
        const other = columns[e];
        if (other === i) continue;
        const back = next[other]++;
        if (owners[i] === owners[other]) continue;
        pairs[ends] = owners[i];
        fine[ends++] = e;
        pairs[ends] = owners[other];
        fine[ends++] = back;
      }
    const rows = rowsOf(count, pairs.subarray(0, ends));
    const entries = new Int32Array(columns.length).fill(-1);
    for (let end = 0; end < ends; end++) entries[fine[end]] = rows.entries[end];
    return { level: new Level(rows), owners, entries };
  }

  /** Once the conductances and the diagonal are in. */
  prepare(): void {
    const { conductances, diagonal, inverses, active, starts, coarse } = this;
    let count = 0;
    for (let i = 0; i < diagonal.length; i++)
      if (diagonal[i] > 0) {
        active[count++] = i;
        inverses[i] = 1 / diagonal[i];
      }
    this.count = count;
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

  /** A symmetric V-cycle from `given` to `answer`. */
  cycle(): void {
    const { active, count, answer, starts, middles, columns, conductances, coarse } = this;
    // From nothing, a sweep hears only from earlier nodes, and leaves over only what later ones send.
    this.relax(0, 1, middles, 0);
    if (coarse) {
      const { owners } = coarse;
      const { given, answer: correction } = coarse.level;
      given.fill(0);
      for (let k = 0; k < count; k++) {
        const i = active[k];
        let sum = 0;
        for (let e = middles[i], end = starts[i + 1]; e < end; e++) sum += conductances[e] * answer[columns[e]];
        given[owners[i]] += sum;
      }
      coarse.level.cycle();
      for (let k = 0; k < count; k++) answer[active[k]] += STRETCH * correction[owners[active[k]]];
    } else
      for (let turn = 0; turn < 3; turn++) {
        this.relax(count - 1, -1, starts, 1);
        this.relax(0, 1, starts, 1);
      }
    this.relax(count - 1, -1, starts, 1);
  }

  /** Row `i` is read as far as `ends[i + after]`. */
  private relax(first: number, step: number, ends: Uint32Array, after: number): void {
    const { active, count, given, answer, inverses, starts, columns, conductances } = this;
    for (let k = first; k >= 0 && k < count; k += step) {
      const i = active[k];
      let sum = given[i];
      for (let e = starts[i], end = ends[i + after]; e < end; e++) sum += conductances[e] * answer[columns[e]];
      answer[i] = sum * inverses[i];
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
   * rows, and `leaks` one from each node to its value in `targets`, or else to 0. The error's energy is brought under `tolerance` squared of the
   * whole flow's. False if it could not be.
   */
  solve(
    conductances: Float64Array,
    isFree: Uint8Array,
    values: Float64Array,
    tolerance: number,
    leaks?: Float64Array,
    targets?: Float64Array,
  ): boolean {
    const { top } = this;
    let energy = this.load(conductances, isFree, values, leaks, targets);
    top.prepare();
    const least = 1e-3 * energy;
    for (let step = 0, before = Infinity; step < MOST_STEPS; step++) {
      top.cycle();
      const error = this.error();
      if (Number.isNaN(error)) return false;
      if (error <= tolerance ** 2 * energy) return true;
      energy = Math.max(energy - this.step(values, error, before), least);
      before = error;
    }
    return false;
  }

  /** Gives the flow's energy. */
  private load(
    conductances: Float64Array,
    isFree: Uint8Array,
    values: Float64Array,
    leaks?: Float64Array,
    targets?: Float64Array,
  ): number {
    const { given, diagonal, starts, columns, conductances: inner } = this.top;
    for (const each of [given, diagonal, this.way]) each.fill(0);
    let energy = 0;
    for (let i = 0; i < diagonal.length; i++) {
      if (!isFree[i]) continue;
      let all = leaks ? leaks[i] : 0;
      const over = targets ? values[i] - targets[i] : values[i];
      let inflow = -all * over;
      energy -= inflow * over;
      for (let e = starts[i], end = starts[i + 1]; e < end; e++) {
        const drop = values[columns[e]] - values[i];
        const free = isFree[columns[e]];
        inner[e] = free * conductances[e];
        all += conductances[e];
        inflow += conductances[e] * drop;
        energy += Math.abs(conductances[e] * drop * drop) * (1 - free / 2);
      }
      diagonal[i] = all;
      given[i] = inflow;
    }
    return energy;
  }

  private error(): number {
    const { given, answer, active, count } = this.top;
    let sum = 0;
    for (let k = 0; k < count; k++) sum += given[active[k]] * answer[active[k]];
    return sum;
  }

  /** Moves the values along the next conjugate way. Gives the energy that this takes away. */
  private step(values: Float64Array, error: number, before: number): number {
    const { way, effect } = this;
    const { given, answer, diagonal, active, count, starts, columns, conductances } = this.top;
    const kept = error / before;
    for (let k = 0; k < count; k++) way[active[k]] = answer[active[k]] + kept * way[active[k]];
    let curvature = 0;
    for (let k = 0; k < count; k++) {
      const i = active[k];
      let sum = diagonal[i] * way[i];
      for (let e = starts[i], end = starts[i + 1]; e < end; e++) sum -= conductances[e] * way[columns[e]];
      effect[i] = sum;
      curvature += sum * way[i];
    }
    const length = error / curvature;
    for (let k = 0; k < count; k++) {
      const i = active[k];
      values[i] += length * way[i];
      given[i] -= length * effect[i];
    }
    return error * length;
  }
}
