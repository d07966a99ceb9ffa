import type { Impression } from "@toolroom/assembly";
import { meshBox, verticalRays } from "@toolroom/geometry";
import type { Mesh, Probe } from "@toolroom/model";

const ring = (share: number, points: number): [number, number][] =>
  Array.from({ length: points }, (_, i) => [
    share * Math.cos((2 * Math.PI * i) / points),
    share * Math.sin((2 * Math.PI * i) / points),
  ]);

/** Where a footprint of radius 1 is sampled. */
const FOOTPRINT = [[0, 0], ...ring(0.35, 6), ...ring(0.7, 10), ...ring(1, 20)];

const toMicrometre = (z: number): number => Math.round(z * 1000) / 1000 + 0;

/** Answers questions about a placed product by vertical rays. Off the product, the face is taken as the parting level. */
export function measureImpression(mesh: Mesh): Impression {
  const ray = verticalRays(mesh);
  return {
    mesh,
    box: meshBox(mesh),
    probe(side, x, y, diameter): Probe {
      const heights = FOOTPRINT.flatMap(([u, v]) => {
        const plastic = ray(x + (u * diameter) / 2, y + (v * diameter) / 2);
        return plastic.length === 0 ? [] : side === "core" ? plastic[0][0] : plastic[plastic.length - 1][1];
      });
      const onProduct = heights.length === FOOTPRINT.length;
      if (heights.length === 0) heights.push(0);
      return {
        side,
        x,
        y,
        diameter,
        low: toMicrometre(Math.min(...heights)),
        high: toMicrometre(Math.max(...heights)),
        onProduct,
      };
    },
  };
}
