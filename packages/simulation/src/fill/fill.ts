import { type Flow, InputError } from "@toolroom/model";
import { Melt } from "../melt.ts";
import type { Walls } from "../mesh/walls.ts";
import type { Temperatures } from "./column.ts";
import { Feed, type FeedWay } from "./feed.ts";
import { Front } from "./front.ts";
import { Heat } from "./heat.ts";
import { Pressure } from "./pressure.ts";
import { flowFrom, STALLED } from "./supply.ts";

export interface Injection extends Temperatures {
  /** mm³/s, for all gates together. */
  flow: number;
  /** MPa: the most that the press gives, at a time in s. */
  most(time: number): number;
  /** With none, the press is at the gates. */
  feed?: FeedWay;
  /** How many of the usual steps are taken at once, for a quick look. */
  stride?: number;
}

/** Values at the nodes. Those that the melt never reaches have NaN, and no pressure. */
export interface Filling {
  /** s; °C of the melt as it arrives; the highest 1/s; and MPa at the end of filling. */
  arrivals: Float64Array;
  temperatures: Float64Array;
  shear: Float64Array;
  pressures: Float64Array;
  /** The share of the volume. */
  filled: number;
  /** mm³ that the nodes hold, and that the gates have given. */
  held: number;
  entered: number;
  /** mm³ through each gate that has a branch of the feed to itself. */
  delivered: number[];
  /** The s, the press's MPa and the feed's kN at each step. The last is the end of filling. */
  curve: [time: number, pressure: number, force: number][];
  /** Whether the press's limit slowed the melt, or is what it ends at. */
  isSlowed: boolean;
  /** The step with the highest pressure, as where the melt is forced through a hinge: the press's MPa, the nodes', and the feed's kN. */
  peak: { pressure: number; pressures: Float64Array; force: number };
  /** At the end of filling: the MPa that the feed takes, and the kN with which it presses the mould open. */
  feed: { loss: number; force: number };
  /** The melt as filling leaves it, for packing to go on from. */
  left: { walls: Walls; pressures: Float64Array; heat: Heat; feed?: Feed };
}

/**
 * Pressure soars as the front shrinks to a point, which a press never waits for. So it is read `at` this share, and
 * carried on along its `trend` over the share before. A front of few `nodes` soars sooner, so a coarse mesh is read earlier.
 */
export const SWITCH_OVER = { at: 0.98, trend: 0.1, nodes: 80, earliest: 0.9 };
/** The share of its time that filling may lose at the limit, in a passing peak, and not count as slowed. */
const DELAY = 0.02;
/** A step lasts no longer than this share of the time so far and the time that filling should take. */
const LONGEST_STEP = 0.02;

/** The value at 1 of the line that fits the points best. */
function carriedOn(points: number[][]): number {
  const [x, y] = [0, 1].map((k) => points.reduce((sum, point) => sum + point[k], 0) / points.length);
  const spread = points.reduce((sum, [u]) => sum + (u - x) ** 2, 0);
  return spread > 0 ? y + ((1 - x) * points.reduce((sum, [u, v]) => sum + (u - x) * (v - y), 0)) / spread : y;
}

/** Fills the skins with an incompressible melt, until they are full or it stops. `onStep` has the time and the pressures. */
export function fill(
  skins: Walls,
  plastic: Flow,
  injection: Injection,
  onStep?: (time: number, pressureAt: (node: number) => number) => void,
): Filling {
  const melt = new Melt(plastic);
  const { flow, stride = 1 } = injection;
  const feed = injection.feed && new Feed(injection.feed, melt, injection);
  const [pressure, heat] = [new Pressure(skins, melt, feed), new Heat(skins, melt, injection)];
  const front = new Front(skins, pressure, heat, stride);
  const loss = feed && ((tried: number) => feed.trunk.loss(tried));
  const curve: Filling["curve"] = [];
  const usualNode = skins.volumes.reduce((sum, own) => sum + (own / front.volume) ** 2, 0);
  const switchOver = Math.max(SWITCH_OVER.earliest, Math.min(SWITCH_OVER.at, 1 - SWITCH_OVER.nodes * usualNode));
  const delivered: number[] = [];
  const late: number[][] = [];
  const reading = () => {
    const { shares, atGates, lost, isAtLimit } = pressure;
    const [forked, force] = [feed?.forkedLoss(pressure.flow) ?? 0, feed?.force(pressure.flow, atGates) ?? 0];
    return { shares: shares.slice(0, front.isFull.length), atGates, lost, forked, force, isAtLimit, time: front.time };
  };
  let delay = 0;
  let last: ReturnType<typeof reading> | undefined;
  let peak: Filling["peak"] = { pressure: -1, pressures: pressure.shares, force: 0 };
  /** `rise` has come since the time `read`. A node that the melt reached later has had only its part of it. */
  const finalPressures = (shares: Float64Array, atGates: number, rise = 0, read = 0) =>
    shares.map((share, node) => {
      const part = Math.min(1, (front.time - front.arrivals[node]) / (front.time - read) || 0);
      return front.isFull[node] ? Math.max(0, share) * atGates + Math.max(0, part) * rise : 0;
    });

  const primed =
    feed?.prime((time) =>
      flowFrom({ flow, most: injection.most(time), loss: (tried) => feed.loss(tried) }, Infinity),
    ) ?? 0;
  front.open(flow, feed?.outlet ?? injection.melt, primed);
  const isLeft = () => front.order.length < front.isFull.length;
  while (isLeft()) {
    const most = injection.most(front.time);
    // Once the pressures have been read, a solve only shares the melt among the last nooks.
    if (!pressure.solve(front.isFull, heat.resting, { flow, most, loss }) && !last)
      throw new InputError("The pressure in the melt could not be found: its viscosity did not settle.");
    const share = front.entered / front.volume;
    if (!last) {
      const now = reading();
      const { shares, atGates, lost, force } = now;
      curve.push([front.time, atGates + lost, force]);
      if (atGates + lost >= peak.pressure) {
        peak = { pressure: atGates + lost, pressures: finalPressures(shares, atGates), force };
      }
      if (pressure.isAtLimit) delay = front.time - (front.entered + (injection.feed?.volume ?? 0)) / flow;
      onStep?.(front.time, (node) => pressure.shares[node] * pressure.atGates);
      if (share >= switchOver - SWITCH_OVER.trend) late.push([share, pressure.atGates]);
      if (share >= switchOver - 1e-3) last = now;
    }
    if (pressure.flow < STALLED * flow) break;
    const longest = stride * LONGEST_STEP * (front.time - primed + front.volume / flow);
    const seconds = front.advance(longest, front.volume * (last ? 1 + 1e-4 : switchOver));
    if (seconds === undefined) break;
    if (seconds <= 0) continue;
    for (const { inlet, share: own } of feed?.branches ?? [])
      if (inlet !== undefined) delivered[inlet] = (delivered[inlet] ?? 0) + own * pressure.flow * seconds;
    feed?.advance(pressure.flow, seconds);
    if (feed)
      for (const [i, nodes] of skins.inlets.entries()) for (const node of nodes) heat.wet(node, feed.outletAt(i));
    heat.advance(front.order, pressure, seconds);
  }

  front.fillSlivers(injection.melt);
  const read = last ?? reading();
  const room = injection.most(front.time) - read.atGates - (read.isAtLimit ? 0 : read.lost);
  const rise = last ? Math.max(0, Math.min(room, carriedOn(late) - read.atGates)) : 0;
  // At the press's limit the melt slows, and the feed gives up what the impression takes.
  const lost = read.lost - (read.isAtLimit ? Math.min(read.lost, rise) : 0);
  const [atEnd, force] = [read.atGates + rise + lost, read.force + (rise * (feed?.plan ?? 0)) / 1000];
  const pressures = finalPressures(read.shares, read.atGates, rise, read.time);
  const held = front.held.reduce((sum, each) => sum + each);
  return {
    arrivals: front.arrivals,
    temperatures: front.temperatures,
    shear: heat.shear,
    pressures,
    filled: isLeft() ? held / front.volume : 1,
    held,
    entered: front.entered,
    delivered,
    curve: [...curve, [front.time, atEnd, force]],
    isSlowed: delay > DELAY * front.time || atEnd > injection.most(front.time) - 1e-6,
    peak: atEnd < peak.pressure ? peak : { pressure: atEnd, pressures, force },
    feed: { loss: lost + read.forked, force },
    left: { walls: skins, pressures, heat, feed },
  };
}
