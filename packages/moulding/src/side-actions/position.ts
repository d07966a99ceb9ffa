import { convexHull, type Point2, type VerticalRays } from "@toolroom/geometry";
import { type Box, type Mesh, placePoint, type Vec3 } from "@toolroom/model";
import { bearingFrame, type DriveName } from "./action.ts";

/** Where a side core sits, in the axes of its bearing: X is the way that it leaves. */
export interface SideCorePosition {
  drive: DriveName;
  bearing: number;
  /** Y of its middle. */
  across: number;
  width: number;
  /** The least X that it reaches. */
  tip: number;
  top: number;
  travel: number;
}

/** The band, in plan, that a side core moves along. */
export type Track = Pick<SideCorePosition, "bearing" | "across" | "width">;

/** The product and its plain split, as a drive looks at them. */
export interface Site {
  impression: Mesh;
  box: Box;
  block: Box;
  plastic: VerticalRays;
  cavity: VerticalRays;
  /** Lines along a bearing, through a box in its axes: given Y and Z, the stretches of X in plastic. */
  along(bearing: number, within: Box): VerticalRays;
}

/** What one side core is to form. */
export interface Task {
  bearing: number;
  /** Round the trapped space, in the axes of the bearing. */
  box: Box;
  /** Points inside it, in the inserts' coordinates. */
  points: Vec3[];
  /** The X at which it meets an action that comes from the other side. */
  meets?: number;
}

/** How a drive looks for a place from which its side core leaves in a straight line. */
export interface Search<P extends SideCorePosition = SideCorePosition> {
  drive: DriveName;
  /** Whether it can leave through so many mm of free space in front of an undercut. */
  fits(room: number): boolean;
  /** In mm of depth, for an undercut that lies `reach` mm inside the product's outline. */
  cost(depth: number, reach: number): number;
  /** The same for two that meet from opposite sides of a product, if they can. */
  pairCost?(depth: number, width: number): number;
  /** Positions that may serve, the best first. */
  positions(site: Site, task: Task): P[];
}

export const roundDown = (value: number, step: number): number =>
  Number((Math.floor(value / step + 1e-3) * step).toFixed(3));
export const roundUp = (value: number, step: number): number => 0 - roundDown(-value, step);

/** Points at most `pitch` apart, but no more than 40, from one value to another. */
export function spaced(from: number, to: number, pitch = 0.5): number[] {
  const steps = Math.min(40, Math.max(1, Math.ceil((to - from) / pitch)));
  return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
}

/** A grid over the plan of a position between two values of X, in the inserts' coordinates. */
export function gridOver({ bearing, across, width }: Track, from: number, to: number): Point2[] {
  const frame = bearingFrame(bearing);
  return spaced(from, to).flatMap((x) =>
    spaced(across - width / 2, across + width / 2).map((y): Point2 => {
      const [u, v] = placePoint(frame, [x, y, 0]);
      return [u, v];
    }),
  );
}

export function strip(position: Track, from: number, to: number): Point2[] {
  const frame = bearingFrame(position.bearing);
  const corners = [from, to].flatMap((x) =>
    [-0.5, 0.5].map((side): Point2 => {
      const [u, v] = placePoint(frame, [x, position.across + side * position.width, 0]);
      return [u, v];
    }),
  );
  return convexHull(corners).map((index) => corners[index]);
}
