import type { Vec3 } from "../geometry/vector.ts";

/** In s, kN, g and mm. */
export interface PackFigures {
  /** From the end of filling: for how long the pressure is held, and until no molten way is left from the nozzle to a product. */
  holdTime: number;
  gateFreeze: number;
  /** The share of the products' volume that is still molten then. */
  moltenAtFreeze: number;
  /** The greatest. */
  clampForce: number;
  /** Of one product. */
  mass: number;
  /** Percent by volume. */
  shrinkage: { least: number; mean: number; most: number };
  /** The deepest sink mark, and its place. */
  sink: number;
  sinkAt: Vec3;
}

/** In mm, with rigid motion and even shrinkage taken out. */
export interface WarpFigures {
  /** The greatest deflection, and where it is. */
  warp: number;
  warpAt: Vec3;
  /** The greatest that each cause would give by itself. */
  warpBy: { shrinkage?: number; cooling?: number; orientation?: number };
}
