import type { Walls } from "../mesh/walls.ts";
import type { Heat } from "./heat.ts";
import type { Pressure } from "./pressure.ts";

/** The least and the most of the volume that one step fills. Between them, a step takes the front on by about a node. Among the small nodes round a gate, the least is the share `early` of what has entered. */
const STEP = { least: 1 / 300, most: 1 / 50, early: 0.08 };

/** mm³, in all: a crumb that nobody would see. */
const SLIVERS = 0.05;

/** Which nodes the melt has filled, and when. */
export class Front {
  readonly isFull: Uint8Array;
  /** The full nodes, in the order that they filled. */
  readonly order: number[] = [];
  /** s at which each was half full, and so the melt passed it; and the °C of that melt. NaN until then. */
  readonly arrivals: Float64Array;
  readonly temperatures: Float64Array;
  /** mm³ in each node. */
  readonly held: Float64Array;
  /** mm³ of the product, and of melt that has entered it. */
  readonly volume: number;
  entered = 0;
  time = 0;

  constructor(
    private readonly skins: Walls,
    private readonly pressure: Pressure,
    private readonly heat: Heat,
    private readonly stride: number,
  ) {
    const { length } = skins.volumes;
    [this.isFull, this.held] = [new Uint8Array(length), new Float64Array(length)];
    [this.arrivals, this.temperatures] = [0, 1].map(() => new Float64Array(length).fill(Number.NaN));
    this.volume = skins.volumes.reduce((sum, each) => sum + each);
  }

  /** Fills the gates' own nodes, at a flow in mm³/s, from a time in s. */
  open(flow: number, celsius: number, time: number): void {
    for (const node of this.skins.gated) {
      this.entered += this.held[node] = this.skins.volumes[node];
      this.arrivals[node] = time;
      this.complete(node, celsius);
    }
    this.time = time + this.entered / flow;
  }

  /** Pours the present flow into the front for at most `longest` s and until `upTo` mm³ have entered. Gives the s taken, or nothing if no node takes any. */
  advance(longest: number, upTo: number): number | undefined {
    const { isFull, held, pressure, arrivals } = this;
    const { volumes } = this.skins;
    const front: [node: number, intake: number][] = [];
    let [total, pace] = [0, 0];
    for (let node = 0; node < isFull.length; node++) {
      const intake = isFull[node] ? 0 : pressure.intake(node);
      if (intake <= 0) continue;
      front.push([node, intake]);
      total += intake;
    }
    // A sliver among the nodes must not set the pace.
    const usual = front.reduce((sum, [node, intake]) => sum + (intake / total) * volumes[node], 0);
    if (front.length === 0) return undefined;
    for (const [, intake] of front) pace += (intake / total) ** 2 / usual;
    const least = Math.min(STEP.least * this.volume, STEP.early * this.entered);
    const wanted = this.stride * Math.min(STEP.most * this.volume, Math.max(least, 0.8 / pace));
    const entering = Math.min(wanted, longest * pressure.flow, upTo - this.entered);
    // What finds a corner already full has not entered after all.
    let refused = 0;

    // Each with the time at which it brimmed.
    const brimming: [node: number, time: number][] = [];
    const end = this.time + entering / pressure.flow;
    const pour = (node: number, volume: number, from: number) => {
      const before = held[node];
      held[node] += volume;
      const when = (share: number) => from + ((end - from) * (share * volumes[node] - before)) / volume;
      if (Number.isNaN(arrivals[node]) && held[node] >= volumes[node] / 2) arrivals[node] = when(0.5);
      if (before < volumes[node] && held[node] >= volumes[node]) brimming.push([node, when(1)]);
    };
    for (const [node, intake] of front) pour(node, (entering * intake) / total, this.time);
    for (let i = 0; i < brimming.length; i++) {
      const [node, time] = brimming[i];
      const onward = this.beside(node).filter((other) => held[other] < volumes[other]);
      const [room, over] = [onward.reduce((sum, other) => sum + this.ease(other), 0), held[node] - volumes[node]];
      held[node] = volumes[node];
      this.complete(node, this.upstream(node));
      if (room === 0) refused += over;
      else if (over > 0) for (const other of onward) pour(other, (over * this.ease(other)) / room, time);
    }
    const seconds = (entering - refused) / pressure.flow;
    this.entered += entering - refused;
    this.time += seconds;
    return seconds;
  }

  /** Takes what is still empty as full, if it is only slivers of the mesh, as at the tip of a feather edge. */
  fillSlivers(celsius: number): void {
    const { isFull, held, arrivals } = this;
    const { volumes } = this.skins;
    const empty = [...isFull.keys()].filter((node) => !isFull[node]);
    if (empty.reduce((sum, node) => sum + volumes[node] - held[node], 0) > SLIVERS) return;
    for (const node of empty) {
      held[node] = volumes[node];
      arrivals[node] = this.time;
      this.complete(node, this.upstream(node) || celsius);
    }
  }

  /** How readily a node takes what its neighbour spills: a thin wall takes next to none. */
  private ease(node: number): number {
    return this.skins.volumes[node] * this.skins.halves[node] ** 2;
  }

  private beside(node: number): Uint32Array {
    const { starts, columns } = this.pressure.rows;
    return columns.subarray(starts[node], starts[node + 1]);
  }

  private upstream(node: number): number {
    let [heat, weight] = [0, 0];
    for (const other of this.beside(node)) {
      if (!this.isFull[other]) continue;
      heat += this.ease(other) * this.heat.bulk[other];
      weight += this.ease(other);
    }
    return heat / weight;
  }

  private complete(node: number, celsius: number): void {
    this.isFull[node] = 1;
    this.order.push(node);
    this.temperatures[node] = celsius;
    this.heat.wet(node, celsius);
  }
}
