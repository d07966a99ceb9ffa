import { add, distance, norm, scale } from "@toolroom/model";
import type { Skins } from "../mesh/skins.ts";
import type { Transient } from "./transient.ts";

/** The plastic behind each triangle of a moulding. */
export interface Walls {
  /** mm² and mm³ */
  areas: Float64Array;
  volumes: Float64Array;
  /** ln(α / b²), which with ln t gives that of its Fourier number. */
  logRates: Float64Array;
  transients: Transient[];
  /** The triangle on the wall's other face, or −1. */
  opposites: Int32Array;
}

/** In half walls: a ray that runs further has left by some other face. */
const ACROSS = 3;
/** In half walls: another face counts as nearer to the middle under the one, and as no nearer than the other. */
const NEARER = { under: 0.97, least: 0.2 };
const INSIDE = 1e-4;

/** `diffusivity` is in mm²/s. `transientOf` takes half a wall in mm, and its taper. */
export function wallsOf(
  { mesh: { indices }, tree, points, facets, volumes: held, elements }: Skins,
  diffusivity: number,
  transientOf: (half: number, taper: number) => Transient,
): Walls {
  const { tapers, breadths } = elements;
  const areas = Float64Array.from(facets, (facet) => norm(facet) / 2 + 1e-12);
  // Each node's volume is shared among its triangles.
  const [around, volumes] = [new Float64Array(points.length), new Float64Array(facets.length)];
  const weightAt = (corner: number) => areas[(corner / 3) | 0] * breadths[(corner / 3) | 0];
  for (let corner = 0; corner < indices.length; corner++) around[indices[corner]] += weightAt(corner);
  for (let corner = 0; corner < indices.length; corner++)
    volumes[(corner / 3) | 0] += (held[indices[corner]] * weightAt(corner)) / around[indices[corner]];
  const [halves, opposites] = [elements.halves.slice(), new Int32Array(facets.length)];
  for (const [t, facet] of facets.entries()) {
    const inward = scale(facet, -0.5 / areas[t]);
    const face = scale(add(points[indices[3 * t]], add(points[indices[3 * t + 1]], points[indices[3 * t + 2]])), 1 / 3);
    opposites[t] = tree.exit(add(face, scale(inward, INSIDE)), inward) < ACROSS * halves[t] ? tree.met : -1;
    // In a lump, or beside a rim, heat has a shorter way out than across the wall.
    const middle = add(face, scale(inward, halves[t]));
    const nearer = tree.nearest(middle, NEARER.under * halves[t]);
    if (nearer) halves[t] = Math.max(NEARER.least * halves[t], distance(nearer, middle));
  }
  return {
    ...{ areas, volumes, opposites },
    logRates: halves.map((half) => Math.log(diffusivity / half ** 2)),
    transients: Array.from(halves, (half, t) => transientOf(half, tapers[t])),
  };
}
