import { outlinesOverlap, type Point2 } from "@toolroom/geometry";

/** Whether two actions want the same ground. */
export const crowd = (a: Point2[][], b: Point2[][]): boolean =>
  a.some((outline) => b.some((other) => outlinesOverlap(outline, other)));
