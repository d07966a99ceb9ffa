import { type Assembly, dimensionsOf } from "@toolroom/assembly";
import { formatNumber, type Mesh, type Part, type Point2 } from "@toolroom/model";
import { Plane, Vector3 } from "three";
import { slice } from "../../view/slice.ts";
import type { Dimension, Drawing } from "./drawing.ts";

/** A section through a component's axis, which lies across the page, with the dimensions that its template gives. */
export function sketchItem(assembly: Assembly, part: Part, mesh: Mesh): Drawing {
  // Just off the axis, so that the plane passes through no vertex.
  const { faces, outline } = slice(mesh, new Plane(new Vector3(0, 1, 0), 0.001));
  const flat = (points: Vector3[]) => points.map(({ x, z }): Point2 => [z, x]);
  const heights = outline.map(({ z }) => z);
  const [low, high] = [heights.reduce((a, b) => Math.min(a, b), 0), heights.reduce((a, b) => Math.max(a, b), 0)];
  const dimensions = dimensionsOf(assembly, part).map((each): Dimension => {
    const common = { key: each.key, text: `${each.key} ${formatNumber(each.value, 2)}` };
    return "across" in each
      ? { ...common, side: "above", from: [each.across, -each.value / 2], to: [each.across, each.value / 2] }
      : { ...common, side: "below", from: [each.from, 0], to: [each.to, 0] };
  });
  const over = (high - low) / 30;
  return {
    section: { faces: flat(faces), outline: flat(outline) },
    lines: [
      [
        [low - over, 0],
        [high + over, 0],
      ],
    ],
    dimensions,
  };
}
