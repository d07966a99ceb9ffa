import { meshBox } from "@toolroom/geometry";
import { boxSize, type Mesh, memoized } from "@toolroom/model";
import { raysOf } from "../rays.ts";
import { type Side, wayOf } from "./sides.ts";

/** mm between the places where a half's face is looked at, at the least; and how many lie along it at the most. */
const PITCH = { least: 1.5, most: 250 };
/** Each row and column is shifted by this share of the pitch more than the last, so that a thin rib is not always missed. */
const DRIFT = (Math.sqrt(5) - 1) / 2;

/** The Z to which a flat-ended bore can go into a half from its back, with so many mm of steel round it. Within about the pitch. */
export type Headroom = (x: number, y: number, radius: number, steel: number) => number;

function headroomIn(half: Mesh, side: Side): Headroom {
  const [ray, way, box] = [raysOf(half), wayOf(side), meshBox(half)];
  const [width, length] = boxSize(box);
  const pitch = Math.max(PITCH.least, Math.max(width, length) / PITCH.most);
  const [columns, rows] = [width, length].map((mm) => Math.floor(mm / pitch));
  const heights = new Float32Array(columns * rows).fill(Number.NaN);
  const heightAt = (i: number, j: number) => {
    // Beyond the block, the halves meet at the main level.
    if (i < 0 || j < 0 || i >= columns || j >= rows) return 0;
    if (Number.isNaN(heights[i + columns * j])) {
      const steel = ray(box.min[0] + (i + ((j * DRIFT) % 1)) * pitch, box.min[1] + (j + ((i * DRIFT) % 1)) * pitch);
      heights[i + columns * j] = (side === "core" ? steel.at(-1)?.[1] : steel[0]?.[0]) ?? 0;
    }
    return way * heights[i + columns * j];
  };
  return (x, y, radius, steel) => {
    const [u, v, reach] = [(x - box.min[0]) / pitch - 0.5, (y - box.min[1]) / pitch - 0.5, (radius + steel) / pitch];
    let least = Infinity;
    for (let j = Math.ceil(v - reach); j <= v + reach; j++)
      for (let i = Math.ceil(u - reach); i <= u + reach; i++) {
        const beside = Math.max(0, pitch * Math.sqrt((i - u) ** 2 + (j - v) ** 2) - radius);
        if (beside < steel) least = Math.min(least, heightAt(i, j) - Math.sqrt(steel * steel - beside * beside));
      }
    return way * least;
  };
}

/** Each takes its half of the split. */
export const headroomOf: Record<Side, (half: Mesh) => Headroom> = {
  cavity: memoized((half: Mesh) => headroomIn(half, "cavity")),
  core: memoized((half: Mesh) => headroomIn(half, "core")),
};
