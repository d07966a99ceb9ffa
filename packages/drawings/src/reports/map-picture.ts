import { type ColourScale, NO_VALUE_COLOUR, type StudyMap, stepAt } from "@toolroom/model";
import type { Raster } from "./raster.ts";

/** What is left of the light on an edge, and on the line between two of the scale's steps. */
const DARK = { edge: 0.3, contour: 0.72 };

const channelsOf = (colour: string) => [...Buffer.from(colour.slice(1), "hex")];

/** Red, green and blue for each pixel, on white. */
export function paintMap(raster: Raster, { values, isOnTriangles }: StudyMap, scale: ColourScale): Uint8Array {
  const { triangles, width } = raster;
  const palette = [...scale.colours, NO_VALUE_COLOUR].map(channelsOf);
  const steps = triangles.map((triangle, pixel) => {
    if (triangle < 0) return -1;
    const value = isOnTriangles ? values[triangle] : raster.valueAt(values, pixel);
    return Number.isNaN(value) ? scale.count : stepAt(scale, value);
  });
  const pixels = new Uint8Array(3 * triangles.length).fill(255);
  for (let pixel = 0; pixel < triangles.length - width; pixel++) {
    const step = steps[pixel];
    const isEdge = raster.isEdge(pixel, pixel + 1) || raster.isEdge(pixel, pixel + width);
    if (step < 0 && !isEdge) continue;
    const isContour = !isOnTriangles && (steps[pixel + 1] !== step || steps[pixel + width] !== step);
    const light = isEdge ? DARK.edge : raster.lightAt(pixel) * (isContour ? DARK.contour : 1);
    const colour = palette[step < 0 ? scale.count : step];
    for (let k = 0; k < 3; k++) pixels[3 * pixel + k] = light * colour[k];
  }
  return pixels;
}
