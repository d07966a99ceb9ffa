import { add, type Box, distance, dot, lerp, type PartingPlane, subtract, unionBox, type Vec3 } from "@toolroom/model";
import { intervalOf, lengthsAlong, pairsOf, polylineThrough } from "../boundary/interpolation.ts";
import { type Plane, shareAlong } from "../boundary/nearest.ts";
import { isKink, type Run } from "./network.ts";

/** mm from the mesh's parting line within which the exact one is looked for. */
export const REACH = 0.12;

export function boxAround(points: Vec3[], by = 0): Box {
  const { min, max } = unionBox(points.map((at) => ({ min: at, max: at })));
  return { min: subtract(min, [by, by, by]), max: add(max, [by, by, by]) };
}

const holds = ({ min, max }: Box, [x, y, z]: Vec3) =>
  x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1] && z >= min[2] && z <= max[2];

/** An open stretch of the mesh's parting line, along one parting face. */
export class Leg {
  readonly stops: number[];
  readonly length: number;
  readonly box: Box;
  /** Each with the plane that touches the parting face there. */
  readonly chords: { box: Box; plane: Plane }[];
  /** The parting face, if it is a plane. A ruled face is made to fit the exact line; a plane cannot be. */
  readonly plane?: PartingPlane;
  /** The points at which it turns sharply. */
  readonly kinks: number[];
  readonly pointAt: (along: number) => Vec3;

  constructor(
    readonly run: Run,
    readonly points: Vec3[],
    normals: Vec3[],
  ) {
    this.stops = lengthsAlong(points);
    this.length = this.stops[points.length - 1];
    this.box = boxAround(points, REACH);
    this.plane = run.left.kind === "plane" ? run.left : undefined;
    this.chords = pairsOf(points).map((ends, i) => ({
      box: boxAround(ends, REACH),
      plane: this.plane ?? { normal: normals[i], offset: dot(normals[i], ends[0]) },
    }));
    this.kinks = [...points.keys()].slice(1, -1).filter((i) => isKink(points[i - 1], points[i], points[i + 1]));
    this.pointAt = polylineThrough(this.stops, points);
  }

  /** A run that comes back near its start is taken in three, so that no place is near both ends of a leg. */
  static along(run: Run): Leg[] {
    const points = run.points.map(({ at }) => at);
    const whole = new Leg(run, points, run.normals);
    if (distance(points[0], points[points.length - 1]) > whole.length / 4) return [whole];
    const breaks = [1, 2].map((third) => intervalOf(whole.stops, (whole.length * third) / 3)[0] + 1);
    return pairsOf([...new Set([0, ...breaks, points.length - 1])]).map(
      ([from, to]) => new Leg(run, points.slice(from, to + 1), run.normals.slice(from, to)),
    );
  }

  planeAt(along: number): Plane {
    return this.chords[intervalOf(this.stops, along)[0]].plane;
  }

  /** How far along the leg a point is, and how far from it. Nothing if out of reach. */
  locate(at: Vec3): { along: number; far: number } | undefined {
    let best: ReturnType<Leg["locate"]>;
    if (!holds(this.box, at)) return best;
    this.chords.forEach(({ box }, i) => {
      if (!holds(box, at)) return;
      const share = shareAlong(this.points[i], this.points[i + 1], at);
      const far = distance(at, lerp(this.points[i], this.points[i + 1], share));
      if (far > (best?.far ?? REACH)) return;
      const along = this.stops[i] + share * (this.stops[i + 1] - this.stops[i]);
      best = { along, far };
    });
    return best;
  }
}
