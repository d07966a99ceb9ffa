import type { Vec3 } from "../geometry/vector.ts";

/** A point of a face's boundary, in the inserts' coordinates. Neighbouring faces have the very same coordinates. */
export interface PartingVertex {
  at: Vec3;
  /** On the parting line, and so within the meshing tolerance of the product's true edge. */
  onLine: boolean;
  /** Between two corners a boundary is one smooth curve, and has one neighbour: a face, the product or the block's side. */
  corner: boolean;
}

/** `flat` is the main level, Z = 0; a `ramp` leads from the `land` to it; a `shut-off` closes a through hole. */
export type PartingUse = "land" | "ramp" | "flat" | "shut-off";

export interface PartingPlane {
  kind: "plane";
  use: PartingUse;
  /** A unit vector that points at the cavity. The plane is where `dot(normal, place)` equals `offset`. */
  normal: Vec3;
  offset: number;
  /** The outer loop, then any holes. Seen from the cavity, each has the face on its left. */
  loops: PartingVertex[][];
}

/** Straight lines from each point of one rail to its partner on the other. */
export interface RuledPartingFace {
  kind: "ruled";
  use: PartingUse;
  /**
   * Equally many points, with corners only at the ends. Seen from the cavity, the face is on the left of the first rail
   * and on the right of the second. The rails may meet at an end.
   */
  rails: [PartingVertex[], PartingVertex[]];
  /** An extrusion's rulings are all parallel to `direction`. A cone's meet at `apex`, on an axis along Z. */
  shape?: { kind: "extrusion"; direction: Vec3 } | { kind: "cone"; apex: Vec3 };
}

/** One face of the surface on which cavity and core meet. Together they cover the block's plan wherever the product does not. */
export type PartingFace = PartingPlane | RuledPartingFace;
