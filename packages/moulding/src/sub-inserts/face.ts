import { toSolid, verticalRays, withKernel } from "@toolroom/geometry";
import type { Box, Mesh, Point2 } from "@toolroom/model";
import type { Side } from "./parts.ts";

/** How far a half's steel stands towards the other half. −∞ beside the block. */
export type Height = (at: Point2) => number;

/** The outlines of a half's steel at one such height, each with the steel on its left. */
export interface Contour {
  level: number;
  loops: Point2[][];
}

/** A half as its moulding face, seen from the other half. */
export interface Face {
  height: Height;
  /** From the deepest up. */
  contours: Contour[];
}

/** mm between contours at the least, and how many there are at the most. */
const CONTOURS = { apart: 1, most: 30 };

export const along = ([x, y]: Point2, [u, v]: Point2, mm: number): Point2 => [x + u * mm, y + v * mm];

export function faceOf(half: Mesh, side: Side, product: Box): Face {
  const [ray, sense] = [verticalRays(half), side === "core" ? 1 : -1];
  const [low, high] = [product.min[2], product.max[2]].map((z) => sense * z).sort((a, b) => a - b);
  const step = Math.max(CONTOURS.apart, (high - low) / CONTOURS.most);
  // An odd share of a step, so that none lies in a level face.
  const levels = Array.from({ length: Math.ceil((high - low) / step) }, (_, i) => low + (i + 0.137) * step);
  return {
    height([x, y]) {
      const steel = ray(x, y);
      return steel.length === 0 ? -Infinity : side === "core" ? steel[steel.length - 1][1] : -steel[0][0];
    },
    contours: withKernel((kernel) => {
      const solid = toSolid(kernel, half);
      return levels.map((level) => ({
        level,
        loops: solid
          .slice(sense * level)
          .simplify(0.005)
          .toPolygons(),
      }));
    }),
  };
}
