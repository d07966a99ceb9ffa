import type { Impression } from "@toolroom/assembly";
import { meshBox, meshVolume } from "@toolroom/geometry";
import {
  type Box,
  boxSize,
  type Edge,
  frameOf,
  type Measures,
  type Mesh,
  type Probe,
  placePoint,
  surfaceArea,
} from "@toolroom/model";
import { raysOf } from "./rays.ts";

type Rays = ReturnType<typeof raysOf>;

const ring = (share: number, points: number): [number, number][] =>
  Array.from({ length: points }, (_, i) => [
    share * Math.cos((2 * Math.PI * i) / points),
    share * Math.sin((2 * Math.PI * i) / points),
  ]);

/** Where a footprint of radius 1 is sampled. */
const FOOTPRINT = [[0, 0], ...ring(0.35, 6), ...ring(0.7, 10), ...ring(1, 20)];

const toMicrometre = (z: number): number => Math.round(z * 1000) / 1000 + 0;

/** mm: the thinnest wall that the search for an edge cannot step over. */
const EDGE_STEP = 0.1;

function findEdge(ray: Rays, box: Box, question: Edge): Edge {
  const { bearing, offset, z } = question;
  const turned = frameOf([0, 0, 0], [0, 0, bearing]);
  const isPlastic = (reach: number) => {
    const [x, y] = placePoint(turned, [reach, offset, 0]);
    return ray(x, y).some(([from, to]) => z === undefined || (from <= z && z <= to));
  };
  const farthest = Math.hypot(...[0, 1].map((k) => Math.max(box.max[k], -box.min[k])));
  let inside = farthest;
  while (inside > -farthest && !isPlastic(inside)) inside -= EDGE_STEP;
  if (inside <= -farthest) return question;
  for (let step = EDGE_STEP / 2; step > 2e-4; step /= 2) if (isPlastic(inside + step)) inside += step;
  return { ...question, reach: toMicrometre(inside) };
}

/** Rays on a side of the grid that measures the projected area. */
const PLAN_RAYS = 150;

function projectedArea(ray: Rays, box: Box): number {
  const [width, length] = boxSize(box);
  let hits = 0;
  for (let i = 0.5; i < PLAN_RAYS; i++)
    for (let j = 0.5; j < PLAN_RAYS; j++)
      if (ray(box.min[0] + (width * i) / PLAN_RAYS, box.min[1] + (length * j) / PLAN_RAYS).length > 0) hits++;
  return (width * length * hits) / PLAN_RAYS ** 2;
}

/**
 * Answers questions about a placed product by vertical rays. Off the product, the face is taken as the parting level.
 * With no `walls` given, the wall is that of an even shell of the same volume and area.
 */
export function measureImpression(mesh: Mesh, walls?: Pick<Measures, "wall" | "thickWall">): Impression {
  const [ray, box] = [raysOf(mesh), meshBox(mesh)];
  const [volume, area] = [meshVolume(mesh), surfaceArea(mesh)];
  const shell = (2 * volume) / area;
  const { wall, thickWall } = walls?.wall ? walls : { wall: shell, thickWall: shell };
  return {
    mesh,
    box,
    measures: { volume, area, projected: projectedArea(ray, box), wall, thickWall },
    edge: (bearing, offset, z) => findEdge(ray, box, { bearing, offset, z }),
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

/** The same impression, with nothing for a pin of some radius to stand on where it would be in something's way. */
export const refusing = (
  impression: Impression,
  isInWay: (x: number, y: number, radius: number, probe: Probe) => boolean,
): Impression => ({
  ...impression,
  probe(side, x, y, diameter) {
    const probe = impression.probe(side, x, y, diameter);
    return probe.onProduct && diameter > 0 && isInWay(x, y, diameter / 2, probe)
      ? { ...probe, onProduct: false }
      : probe;
  },
});
