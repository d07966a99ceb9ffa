import { groupBy } from "@toolroom/model";
import type { Melt } from "../melt.ts";
import { Channel, type Stretch } from "./channel.ts";
import type { Temperatures } from "./column.ts";

/** Stretches that lead to a fork, or to a gate. Ways that are alike are given once. */
export interface Way {
  stretches: Stretch[];
  branches?: Way[];
  /** Which of the mesh's gates a branch ends at. A trunk with no branches feeds them all. */
  inlet?: number;
}

/** The way from the nozzle. */
export interface FeedWay extends Way {
  /** mm³ of the feed that each shot fills, with its slug wells, for each of the first impression's kind. */
  volume: number;
}

export interface Branch {
  channel: Channel;
  /** Absent for those that leave the trunk. */
  parent?: Branch;
  inlet?: number;
  /** Of the trunk's flow. */
  share: number;
}

/** Of the trunk's flow: a branch that has come to rest resists as if it had this much. */
const TRICKLE = 1e-4;

export const flowIn = ({ share }: Branch, flow: number): number => Math.max(TRICKLE, Math.abs(share)) * flow;

const heldBy = ({ length, area, feeds }: Stretch) => (length * area) / feeds;
const emptyIn = (stretch: Stretch) => (stretch.isHot ? 0 : heldBy(stretch));
const heldFrom = ({ stretches, branches = [] }: Way, held = heldBy): number =>
  [...stretches.map(held), ...branches.map((way) => heldFrom(way, held))].reduce((sum, each) => sum + each, 0);

/** The melt in the sprue, the runners and the gates. Flows are the trunk's, in mm³/s. */
export class Feed {
  readonly trunk: Channel;
  /** Each after its parent. */
  readonly branches: Branch[] = [];

  constructor(
    private readonly way: FeedWay,
    melt: Melt,
    temperatures: Temperatures,
  ) {
    this.trunk = new Channel(way.stretches, melt, temperatures);
    const grow = ({ branches = [] }: Way, parent?: Branch) => {
      const all = branches.reduce((sum, each) => sum + heldFrom(each), 0);
      for (const each of branches) {
        const channel = new Channel(each.stretches, melt, temperatures);
        const branch = { channel, parent, inlet: each.inlet, share: ((parent?.share ?? 1) * heldFrom(each)) / all };
        this.branches.push(branch);
        grow(each, branch);
      }
    };
    grow(way);
  }

  /** °C of the melt that leaves by the first gate. */
  get outlet(): number {
    return this.outletAt(0);
  }

  /** mm² over which it presses the mould open. */
  get plan(): number {
    const channels = [this.trunk, ...this.branches.map(({ channel }) => channel)];
    return channels.flatMap(({ stretches }) => stretches).reduce((sum, { plan, feeds }) => sum + plan / feeds, 0);
  }

  outletAt(inlet: number): number {
    return (this.branches.find((branch) => branch.inlet === inlet)?.channel ?? this.trunk).outlet;
  }

  /**
   * Fills it at whatever flow the press gives through what is full. Gives the s taken. Melt waits at a gate while a
   * runner is still open, so all gates are taken to start together.
   */
  prime(flowAt: (time: number) => number): number {
    const wells = this.way.volume / heldFrom(this.way, emptyIn);
    // Each stretch with the mm³ that have left the nozzle when the melt comes to it, so that branches fill side by side.
    const ends = new Map<Branch | undefined, number>();
    const turns = [undefined, ...this.branches].flatMap((branch) => {
      const { channel, share } = branch ?? { channel: this.trunk, share: 1 };
      let given = (branch && ends.get(branch.parent)) ?? 0;
      const own = channel.stretches.map((stretch) => {
        given += heldBy(stretch) / share;
        return { channel, stretch, given: given - heldBy(stretch) / share };
      });
      ends.set(branch, given);
      return own;
    });
    turns.sort((a, b) => a.given - b.given);
    let time = 0;
    for (const together of groupBy(turns, ({ given }) => given.toPrecision(3)).values()) {
      for (const { channel } of together) channel.extend();
      const volume = wells * together.reduce((sum, { stretch }) => sum + emptyIn(stretch), 0);
      if (!(volume > 0)) continue;
      const flow = flowAt(time);
      this.advance(flow, volume / flow);
      time += volume / flow;
    }
    return time;
  }

  /** MPa lost from the nozzle to the gates, with the flow shared among them as it last was. */
  loss(flow: number): number {
    return this.trunk.loss(flow) + this.forkedLoss(flow);
  }

  /** The part of that beyond the first fork: the mean over the melt. */
  forkedLoss(flow: number): number {
    return this.branches.reduce((sum, each) => sum + each.share * each.channel.loss(flowIn(each, flow)), 0);
  }

  /** kN, with this many MPa at the trunk's end. */
  force(flow: number, atEnd: number): number {
    const pressures = new Map<Branch | undefined, number>([[undefined, atEnd]]);
    return this.branches.reduce(
      (sum, branch) => {
        const own = flowIn(branch, flow);
        const left = Math.max(0, (pressures.get(branch.parent) ?? 0) - branch.channel.loss(own));
        pressures.set(branch, left);
        return sum + branch.channel.force(own, left);
      },
      this.trunk.force(flow, atEnd),
    );
  }

  advance(flow: number, seconds: number): void {
    this.trunk.advance(flow, seconds);
    for (const branch of this.branches) {
      branch.channel.receive((branch.parent?.channel ?? this.trunk).outlet);
      branch.channel.advance(flowIn(branch, flow), seconds);
    }
  }
}
