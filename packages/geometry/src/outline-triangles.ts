import type { Point2 } from "@toolroom/model";
import earcut from "earcut";

/** The corners' numbers of triangles that cover a counter-clockwise outline. */
export function trianglesOfOutline(outline: Point2[]): number[][] {
  const corners = earcut(outline.flat());
  return Array.from({ length: corners.length / 3 }, (_, i) => corners.slice(3 * i, 3 * i + 3));
}
