import type { Box, Face, Vec3 } from "@toolroom/model";

/* What a part's tables list, in the part's own coordinates. */

/** One diameter of a hole. Depths are from the face that the hole is made from. */
export interface Bore {
  /** Stays the same while the design changes. */
  key: string;
  diameter: number;
  /** A taper's, at its bottom. */
  narrowest?: number;
  start: number;
  /** To its shoulder: a drill's point goes further. */
  depth: number;
  isThrough: boolean;
  thread?: { name: string; major?: number; depth?: number };
  /** Its class and limits. */
  fit?: string;
}

export interface DrawnHole {
  face: Face;
  /** Where its axis meets that side of the part's box. */
  at: Vec3;
  /** From the face inwards. */
  bores: Bore[];
  /** What it is for. */
  use: string;
}

export interface Milling {
  key: string;
  /** Absent: no tool can see it from any side. */
  face?: Face;
  box: Box;
  isThrough: boolean;
  /** Its sides are those of its box. */
  isSquare: boolean;
  shape: string;
  /** Of one that is round or turned, which its box does not place well. */
  centre?: Vec3;
  fit?: string;
  use: string;
}

/** A hole or a slot that is square to no face. */
export interface Slanted {
  shape: string;
  /** Where its axis enters the steel, and where it ends or leaves. `from` is the higher. */
  from: Vec3;
  to: Vec3;
  fit?: string;
  use: string;
}

export interface Features {
  holes: DrawnHole[];
  millings: Milling[];
  slanted: Slanted[];
}

/** The axis that a face is square to, and which way the face looks along it. */
export const FACE_AXES: Record<Face, [axis: number, sense: number]> = {
  top: [2, 1],
  bottom: [2, -1],
  front: [1, -1],
  rear: [1, 1],
  left: [0, -1],
  right: [0, 1],
};

export function boreBox({ face, at }: DrawnHole, { diameter, start, depth }: Bore): Box {
  const [axis, sense] = FACE_AXES[face];
  const ends = [start, depth].map((mm) => at[axis] - sense * mm).sort((a, b) => a - b);
  const [min, max] = [-1, 1].map(
    (side, i) => at.map((mm, k) => (k === axis ? ends[i] : mm + (side * diameter) / 2)) as Vec3,
  );
  return { min, max };
}
