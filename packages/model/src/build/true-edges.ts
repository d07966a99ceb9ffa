import type { Box } from "../geometry/box.ts";
import type { Vec3 } from "../geometry/vector.ts";

export interface Circle {
  centre: Vec3;
  axis: Vec3;
  radius: number;
}

export interface TrueEdge {
  /** Along it, from end to end. */
  points: Vec3[];
  /** mm along the curve itself. */
  length: number;
  /** That it lies on. A drafted corner ends in an ellipse: that has the corner's radius, and is `longer` by so many mm. */
  circle?: Circle & { longer?: number };
}

/** A face that is turned about an axis. */
export interface RoundFace extends Circle {
  box: Box;
  /** A cone's: the mm that its radius grows with each mm along its axis. */
  taper?: number;
  /** A torus's, whose tube runs round the circle. A ball is a tube round a circle of no radius. */
  tube?: number;
}

/** What an exact solid tells that its mesh cannot, in the part's own coordinates. */
export interface TrueEdges {
  edges: TrueEdge[];
  rounds: RoundFace[];
  /** mm by which the mesh may lie off them. */
  sag: number;
}

/** A part's true edges, or why it has none. `mesh` is the hash of the mesh that they belong to. */
export type PartEdges = { mesh: string } & (TrueEdges | { faceted: string });
