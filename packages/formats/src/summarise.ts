import { meshBox, meshVolume } from "@toolroom/geometry";
import { boxSize, type ProductSummary, unionBox } from "@toolroom/model";
import type { ReadProduct } from "./read-product.ts";

/** `size` and `volume` are those of all bodies together. */
export function summarise({ unit, bodies, repairs }: ReadProduct): ProductSummary {
  const boxes = bodies.map(({ mesh }) => meshBox(mesh));
  const measured = bodies.map(({ name, mesh, voids }, i) => ({
    name,
    size: boxSize(boxes[i]),
    volume: meshVolume(mesh),
    ...(voids.length > 0 && { voids }),
  }));
  const volume = measured.reduce((sum, body) => sum + body.volume, 0);
  return { unit, size: boxSize(unionBox(boxes)), volume, bodies: measured, repairs };
}
