// What a lifter would meet, from upright rays in rows along its way. It spares the booleans of those that cannot work.
// The words are those of a lifter in the core. For one in the cavity, the view is a mirror image.
import type { Stretch, VerticalRays } from "@toolroom/geometry";
import { type Box, type Frame, toRadians } from "@toolroom/model";
import { bearingFrame } from "../action.ts";
import { type LifterPosition, leanOf, reachOf } from "../drives/lifter.ts";
import type { View } from "./view.ts";

/** mm between the rays of a lane. */
export const PITCH = 0.2;
/** mm that steel may seem to overlap plastic, as the facets of a fit do. */
const TOUCH = 0.025;
/** mm by which a head's top may have been rounded up past the upright part of its back. */
const ROUNDING = 0.15;
/** mm at the far end of a long undercut that are not looked at: a radius on an edge there hides a mere crumb. */
const EDGE = 0.3;
/** mm by which a head may reach over the product without being made thicker there. */
const LIP = 0.7;
const GRAZE = 0.03;
/** mm in front of an undercut that the slimmest lifter needs. */
const MOUTH = 1.5;

export interface Column {
  x: number;
  plastic: Stretch[];
  /** Of the undercut that is to be freed. */
  trapped: Stretch[];
  /** The height at which the lifter's half ends. */
  core: number;
}

/** The ground round an undercut, in the axes of one bearing. `box` is round the undercut. */
export class Lanes {
  private readonly frame: Frame;
  private readonly lanes = new Map<number, Map<number, Column>>();

  constructor(
    readonly view: View,
    private readonly undercut: VerticalRays,
    readonly bearing: number,
    readonly box: Box,
  ) {
    this.frame = bearingFrame(bearing);
  }

  column(x: number, y: number): Column {
    const [{ view, box }, [cos, sin]] = [this, this.frame.x];
    const [u, v] = [x * cos - y * sin, x * sin + y * cos];
    const plastic = view.plastic(u, v);
    const edge = box.max[0] - box.min[0] > 10 * EDGE ? EDGE : 0;
    const isOver = plastic.length > 1 && x > box.min[0] + edge && x < box.max[0] && y > box.min[1] && y < box.max[1];
    return {
      x,
      plastic,
      trapped: isOver ? this.undercut(u, v) : [],
      core: plastic[0]?.[0] ?? view.parting(u, v),
    };
  }

  /** The columns at Y between two values of X. They lie half a pitch off the undercut's ends, where walls are. */
  along(y: number, from: number, to: number): Column[] {
    const lane = this.lanes.get(y) ?? new Map<number, Column>();
    this.lanes.set(y, lane);
    const [start, end] = [this.box.min[0], this.box.max[0]];
    const within = Math.max(2, Math.ceil((end - start) / PITCH));
    const step = (end - start) / within;
    const indexOf = (x: number) =>
      (x < start ? (x - start) / PITCH : x > end ? within + (x - end) / PITCH : (x - start) / step) - 0.5;
    const xOf = (i: number) => (i < 0 ? start + i * PITCH : i > within ? end + (i - within) * PITCH : start + i * step);
    const columns: Column[] = [];
    for (let i = Math.ceil(indexOf(from)); i <= indexOf(to); i++) {
      const column = lane.get(i) ?? this.column(xOf(i + 0.5), y);
      lane.set(i, column);
      columns.push(column);
    }
    return columns;
  }
}

/** The heights of a lifter's room. */
function roomAt(position: LifterPosition, x: number, y: number): Stretch {
  const { shoulder, sill, lip, brow, top, across, width, inset_1, inset_2 } = position;
  if (x >= shoulder) return [sill, top];
  const ramp = (inset: number, from: number) => (inset > 0 ? 1 - from / inset : 0);
  const share = Math.max(0, ramp(inset_1, y - across + width / 2), ramp(inset_2, across + width / 2 - y));
  return [lip + (brow - lip) * share, brow];
}

/** What a lifter finds in one lane. */
interface Verdict {
  /** Its steel would tear the product, or lie over some of it after its travel. */
  isStuck: boolean;
  /** Its room takes steel of the cavity that would stay behind the product, or has more of the cavity under it. */
  wraps: boolean;
  /** Its room takes steel of the cavity that lies thinly over the product. */
  hasLip: boolean;
  /** It meets the cavity, so that what it wraps with would be of a piece with it. */
  meetsCavity: boolean;
}

function follow(lanes: Lanes, position: LifterPosition, y: number): Verdict {
  const { tip, shoulder, thickness, sill, travel, dip } = position;
  const [sink, reach] = [Math.tan(toRadians(dip)), reachOf(position)];
  const verdict = { isStuck: false, wraps: false, hasLip: false, meetsCavity: false };
  // Heights are taken along the lifter's way, so that it moves on a level.
  /** The plastic further on, and the lowest that is at least the travel away. */
  const ahead: Stretch[] = [];
  let [lowest, lip] = [Infinity, 0];
  const isHidden = (from: number, to: number) =>
    ahead.some(([start, end]) => Math.min(end, to) - Math.max(start, from) > TOUCH);
  const columns = lanes.along(y, tip, reach + PITCH);
  for (let i = columns.length - 1, far = i; i >= 0; i--) {
    const { x, plastic, trapped, core } = columns[i];
    const rise = x * sink;
    for (; far >= 0 && columns[far].x >= x + travel - PITCH; far--)
      lowest = Math.min(lowest, (columns[far].plastic[0]?.[0] ?? Infinity) + columns[far].x * sink);
    if (x <= reach - travel) {
      const [foot, top] = roomAt(position, x, y);
      const isCaught = ([low, high]: Stretch) =>
        high - low > TOUCH &&
        (low < foot - TOUCH || high > top || high + rise > lowest + TOUCH || isHidden(low + rise, high + rise));
      // What the product hides from the way out stays with the core, and does no harm with none of the lifter under it.
      const free = ahead.reduce((z, [start, end]) => (start < foot + rise + TOUCH ? Math.max(z, end - rise) : z), foot);
      if (isCaught([free, core]) || trapped.some(isCaught)) return { ...verdict, isStuck: true };
      // Its back leans, so where that stands up in the open it overhangs the cavity.
      const back = shoulder + thickness + (core - sill) * leanOf(position);
      if (
        !lanes.view.isLoose &&
        plastic.length === 0 &&
        x > back - PITCH &&
        top - core > (position.upright ?? 0.3) + ROUNDING
      )
        return { ...verdict, isStuck: true };
      const cavity = Math.max(foot, plastic.at(-1)?.[1] ?? core);
      if (top - cavity > TOUCH) {
        const isTaken = (z: number) => !isHidden(z + rise - TOUCH, z + rise + TOUCH);
        const [isTop, isFoot] = [isTaken(top - TOUCH), isTaken(cavity + TOUCH)];
        const hangs = cavity === foot && (plastic.at(-1)?.[1] ?? core) < foot - TOUCH;
        const { min, max } = lanes.box;
        const level = (min[2] + max[2]) / 2;
        const isThrough = x < min[0] && cavity < level && isTaken(level);
        if (isThrough && (hangs || !isFoot)) return { ...verdict, isStuck: true };
        verdict.wraps ||= isTop && (hangs || !isFoot || top + rise > lowest + TOUCH);
        if (isTop && plastic.length > 0 && ++lip * PITCH > LIP) verdict.hasLip = true;
        verdict.meetsCavity ||= plastic.length === 0 || isThrough;
      }
    }
    for (const [low, high] of plastic) {
      const [from, to] = [low + rise, high + rise];
      const met = ahead.find(([start, end]) => start <= to && end >= from);
      if (met) [met[0], met[1]] = [Math.min(met[0], from), Math.max(met[1], to)];
      else ahead.push([from, to]);
    }
  }
  return verdict;
}

/** Whether a lifter comes free along these lanes. One that grazes a wall says nothing unless those beside it agree. */
export function comesFree(lanes: Lanes, position: LifterPosition, rows: number[], mayHaveLip = false): boolean {
  let [wraps, meetsCavity] = [false, false];
  for (const y of rows) {
    let verdict = follow(lanes, position, y);
    for (const off of [-GRAZE, GRAZE]) if (verdict.isStuck) verdict = follow(lanes, position, y + off);
    [wraps, meetsCavity] = [
      wraps || verdict.wraps || (verdict.hasLip && !mayHaveLip),
      meetsCavity || verdict.meetsCavity,
    ];
    if (verdict.isStuck || (wraps && meetsCavity)) return false;
  }
  return true;
}

/** Whether the undercut's own steel could leave along these lanes for a few mm, sinking by `dip` degrees. */
export function isMouthOpen(lanes: Lanes, dip: number, rows: number[]): boolean {
  const sink = Math.tan(toRadians(dip));
  const isBlocked = (y: number) => {
    const columns = lanes.along(y, lanes.box.min[0], lanes.box.max[0] + MOUTH);
    const strikes = ({ x, trapped }: Column, next: Column) => {
      const drop = (next.x - x) * sink;
      return trapped.some(([from, to]) =>
        next.plastic.some(([start, end]) => Math.min(end, to - drop) - Math.max(start, from - drop) > TOUCH),
      );
    };
    return columns.some(
      (column, i) => column.trapped.length > 0 && columns.slice(i + 1).some((next) => strikes(column, next)),
    );
  };
  return !rows.some((y) => [0, -GRAZE, GRAZE].every((off) => isBlocked(y + off)));
}
