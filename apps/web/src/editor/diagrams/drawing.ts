import type { Point2 } from "@toolroom/model";

/** A dimensioned sketch in millimetres, with Y up. */
export interface Drawing {
  boxes?: { min: Point2; max: Point2; colour?: string; dashed?: boolean }[];
  /** `radius` is in millimetres; a circle with none is a dot that marks an instance. */
  circles?: { at: Point2; radius?: number }[];
  /** A cut face: three points a triangle, and two a segment of its outline. */
  section?: { faces: Point2[]; outline: Point2[] };
  /** Centre lines and planes. */
  lines?: [Point2, Point2][];
  dimensions: Dimension[];
}

export interface Dimension {
  from: Point2;
  to: Point2;
  /** Where its line is drawn: clear of the sketch on that side, or straight between its ends, with `above` leading its text clear. */
  side?: "left" | "right" | "below" | "above";
  text: string;
  /** The value that a click on it edits. */
  key?: string;
}
