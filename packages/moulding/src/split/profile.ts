import type { Plan } from "@toolroom/geometry";
import { add, cross, dot, scale, type Vec3 } from "@toolroom/model";
import type { Range, Station } from "./outline.ts";
import type { PartingPoint } from "./parting-line.ts";

/** Steps along the line in standard deviations, weighted by a Gaussian kernel of the fourth order: it flattens no crest. */
const KERNEL = Array.from({ length: 33 }, (_, i) => i / 4 - 4).map((step) => ({
  step,
  weight: (3 - step * step) * Math.exp((-step * step) / 2),
}));
const WEIGHT = KERNEL.reduce((sum, { weight }) => sum + weight, 0);

/** A closed line unrolled, so that its heights can be smoothed. Indices go on round it. */
export class Profile {
  constructor(
    private readonly plan: Plan,
    readonly points: PartingPoint[],
  ) {}

  at(i: number): PartingPoint {
    const { length } = this.points;
    return this.points[((i % length) + length) % length];
  }

  run(i: number): number {
    return this.plan.distance(this.at(i).point, this.at(i + 1).point);
  }

  rise(i: number): number {
    return this.at(i + 1).height - this.at(i).height;
  }

  /** The product's heights just before and just after a point. */
  stations(i: number): [Station, Station] {
    return [this.at(i - 1).edge.ends[1], this.at(i).edge.ends[0]];
  }

  /** What both of those allow. */
  room(i: number): Range {
    const [{ loose: before }, { loose: after }] = this.stations(i);
    return { low: Math.max(before.low, after.low), high: Math.min(before.high, after.high) };
  }

  /** The longest stretches of points that pass a test. */
  stretches(passes: (i: number) => boolean): number[][] {
    const flags = this.points.map((_, i) => passes(i));
    const start = flags.indexOf(false) + 1;
    const stretches: number[][] = [[]];
    for (let i = start; i < start + flags.length; i++)
      if (flags[i % flags.length]) stretches[stretches.length - 1].push(i);
      else stretches.push([]);
    return stretches.filter((stretch) => stretch.length > 0);
  }

  /** Smooths `source` over about `width` mm into a stretch's heights. The points on either side of it stay. */
  smooth(stretch: number[], source: (i: number) => number, width: number): void {
    const isClosed = stretch.length === this.points.length;
    const [first, last] = [stretch[0] - 1, stretch[stretch.length - 1] + (isClosed ? 0 : 1)];
    const walked = [0];
    for (let i = first; i < last; i++) walked.push(walked[i - first] + this.run(i));
    const end = walked.length - 1;
    const length = walked[end];
    const heights = walked.map((_, k) =>
      isClosed || (k > 0 && k < end) ? source(first + k) : this.at(first + k).height,
    );
    const heightAt = (way: number, near: number): number => {
      if (way < 0) return isClosed ? heightAt(way + length, end) : 2 * heights[0] - heightAt(-way, 0);
      if (way > length)
        return isClosed ? heightAt(way - length, 0) : 2 * heights[end] - heightAt(2 * length - way, end);
      let k = Math.min(near, end - 1);
      while (walked[k] > way) k--;
      while (walked[k + 1] < way) k++;
      return heights[k] + ((heights[k + 1] - heights[k]) * (way - walked[k])) / (walked[k + 1] - walked[k] || 1);
    };
    const spread = Math.min(width, length / 4);
    for (const i of stretch) {
      const k = i - first;
      const fair = KERNEL.reduce((sum, { step, weight }) => sum + weight * heightAt(walked[k] + step * spread, k), 0);
      const [{ low, high }, point] = [this.room(i), this.at(i)];
      point.height = Math.min(Math.max(high, point.height), Math.max(Math.min(low, point.height), fair / WEIGHT));
    }
  }

  /** Puts the whole line in the plane that best fits `source` (least squares), if the product allows that everywhere. */
  flatten(source: (i: number) => number): boolean {
    const rows = this.points.map(({ point }): Vec3 => [this.plan.x[point], this.plan.y[point], 1]);
    const sum = (value: (i: number) => number) =>
      rows.reduce(
        (total: Vec3, row, i) => add(total, scale(row, value(i) * (this.run(i - 1) + this.run(i)))),
        [0, 0, 0],
      );
    const columns = [0, 1, 2].map((k) => sum((i) => rows[i][k]));
    const wanted = sum(source);
    const plane = columns.map((column, k) => {
      const others = cross(columns[(k + 1) % 3], columns[(k + 2) % 3]);
      return dot(wanted, others) / dot(column, others);
    }) as Vec3;
    const heights = rows.map((row) => dot(plane, row));
    if (!heights.every((height, i) => height >= this.room(i).low && height <= this.room(i).high)) return false;
    for (const [i, point] of this.points.entries()) point.height = heights[i];
    return true;
  }
}
