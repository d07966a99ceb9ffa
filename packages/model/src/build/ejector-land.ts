/** A level face under the product, at the foot of something that grips the core. In the inserts' coordinates. */
export interface EjectorLand {
  kind: "boss" | "crossing" | "rib" | "rim";
  /** A boss's axis, the middle of where ribs meet, or a point on the centre line of a rib or a rim. */
  x: number;
  y: number;
  /** Across the face: a boss's outside diameter. */
  width: number;
  /** How far it hangs below the plastic beside it. */
  depth: number;
  /** Degrees from X to the way that a rib or a rim runs. */
  turn: number;
  /** The hole in a boss. */
  hole?: { diameter: number; isThrough: boolean };
}
