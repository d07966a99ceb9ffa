import type { Box } from "../geometry/box.ts";
import type { EjectorLand } from "./ejector-land.ts";

/** Where a round footprint meets the impression, in the inserts' coordinates. */
export interface Probe {
  side: "cavity" | "core";
  x: number;
  y: number;
  diameter: number;
  /** The lowest and highest point of that side's steel face within the footprint. */
  low: number;
  high: number;
  /** Whether plastic lies against the whole footprint. */
  onProduct: boolean;
}

/** How far the impression reaches towards one side of the inserts. */
export interface Edge {
  /** Degrees from the inserts' X. */
  bearing: number;
  /** To the left of their axis, looking along the bearing. */
  offset: number;
  /** Absent: at any height. */
  z?: number;
  /** Absent where that line misses the product. */
  reach?: number;
}

/** Of the product with shrinkage, in millimetres. */
export interface Measures {
  volume: number;
  area: number;
  /** Seen along the pull. */
  projected: number;
  /** Half of the surface has a thinner wall than `wall`, and nine tenths a thinner one than `thickWall`. */
  wall: number;
  thickWall: number;
}

/** What expressions can know about the impression. The browser reuses those of the last build. */
export interface ProductMeasurements {
  /** Around the product with shrinkage, centred in plan, with the parting level at Z = 0. */
  box: Box;
  probes: Probe[];
  /** The bosses and ribs that a sleeve or a blade snaps to. */
  seats?: EjectorLand[];
  edges?: Edge[];
  measures?: Measures;
  /** Those of a family's further products, by their keys. A build lists them with those products. */
  others?: Record<string, ProductMeasurements>;
}
