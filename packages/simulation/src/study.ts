import {
  add,
  cross,
  distance,
  dot,
  type Flow,
  lerp,
  type Mesh,
  norm,
  normalize,
  scale,
  subtract,
  type Vec3,
  withoutPart,
} from "@toolroom/model";
import { airTraps } from "./fill/air-traps.ts";
import { type Filling, fill, type Injection } from "./fill/fill.ts";
import { weldLines } from "./fill/weld-lines.ts";
import { onSurface } from "./mesh/inlet.ts";
import { type Skins, skinsOf } from "./mesh/skins.ts";

export interface Study extends Injection {
  product: Mesh;
  plastic: Flow;
  /** They share one pressure. */
  gates: Vec3[];
  /** A unit direction, along which the mould opens. */
  pull: Vec3;
  /** Closed lines along which the air leaves. With none, it leaves at the product's outline, seen along the pull. */
  partingLines?: Vec3[][];
  probes?: Vec3[];
  /** About how many the flow's mesh is to have. */
  triangles?: number;
}

/** In mm, s, MPa and kN, and in the product's coordinates. */
export interface FillReport {
  /** The share of the volume. */
  filled: number;
  fillTime: number;
  /** At the end of filling, where the melt enters. */
  pressure: number;
  /** Of the product alone. */
  clampForce: number;
  /** The same two when the pressure is highest. */
  peak: { pressure: number; clampForce: number };
  /** °C: the least and the greatest, as the melt arrives. */
  frontTemperature: [number, number];
  weldLines: Vec3[][];
  airTraps: Vec3[];
  /** `arrival` is null where the melt does not reach. */
  probes: { arrival: number | null; pressure: number }[];
  triangles: number;
  chunky: number;
}

const TRIANGLES = 16_000;
/** mm outside a node from which the way along the pull must be clear, for it to be on the outline. */
const BESIDE = 0.05;
/** mm between the points of a parting line that are taken to the mesh, and the most that one may be off it. */
const ALONG_LINE = { step: 0.25, within: 1 };

/** kN: the pressure on the faces that can be seen along the pull. */
function clampForce({ mesh: { indices }, points, facets, tree }: Skins, pressures: Float64Array, pull: Vec3): number {
  return facets.reduce((sum, facet, t) => {
    const nodes = [...indices.subarray(3 * t, 3 * t + 3)];
    const area = dot(facet, pull) / 2;
    const over = add(scale(nodes.map((node) => points[node]).reduce(add), 1 / 3), scale(pull, 0.01));
    if (area <= 0 || tree.exit(over, pull) < Infinity) return sum;
    return sum + (area * nodes.reduce((all, node) => all + pressures[node], 0)) / 3000;
  }, 0);
}

/** Each node's neighbours on the surface, and the sum of its facets. */
function neighbourhoods({ mesh: { indices }, points, facets }: Skins) {
  const [around, normals] = [points.map((): number[] => []), points.map((): Vec3 => [0, 0, 0])];
  for (const [corner, node] of indices.entries()) {
    around[node].push(indices[corner % 3 === 2 ? corner - 2 : corner + 1]);
    normals[node] = add(normals[node], facets[Math.floor(corner / 3)]);
  }
  return { around, normals };
}

/** The nodes of every triangle that the lines touch. */
function nodesAlong({ tree, mesh }: Skins, lines: Vec3[][]): Set<number> {
  const nodes = new Set<number>();
  for (const line of lines)
    for (const [i, from] of line.entries()) {
      const to = line[(i + 1) % line.length];
      const steps = Math.ceil(distance(from, to) / ALONG_LINE.step);
      for (let step = 0; step < steps; step++)
        if (tree.nearest(lerp(from, to, step / steps), ALONG_LINE.within))
          for (const node of mesh.indices.subarray(3 * tree.met, 3 * tree.met + 3)) nodes.add(node);
    }
  return nodes;
}

/** A field's value at the point of the surface nearest to a probe. */
export function probing(
  { tree, mesh, points, facets }: Skins,
  probe: Vec3,
): (valueAt: (node: number) => number) => number {
  const { point, triangle } = onSurface(tree, probe, "probe");
  const [nodes, facet] = [[...mesh.indices.subarray(3 * triangle, 3 * triangle + 3)], facets[triangle]];
  const shares = nodes.map((_, k) => {
    const [a, b] = [1, 2].map((i) => subtract(points[nodes[(k + i) % 3]], point));
    return dot(cross(a, b), facet) / dot(facet, facet);
  });
  return (valueAt) => nodes.reduce((sum, node, k) => sum + shares[k] * valueAt(node), 0);
}

/** Fills a product, by itself or through a feed. Throws an InputError for a gate or a probe that is off it. */
export function studyFill(study: Study): { report: FillReport; skins: Skins; filling: Filling } {
  const { product, plastic, gates, pull, triangles = TRIANGLES } = study;
  const skins = skinsOf(product, gates, triangles);
  const probes = (study.probes ?? []).map((probe) => probing(skins, probe));
  const filling = fill(skins, plastic, study);
  const { arrivals, pressures, filled, curve } = filling;
  const { around, normals } = neighbourhoods(skins);
  const parted = study.partingLines && nodesAlong(skins, study.partingLines);
  const isVent = (node: number) => {
    if (parted) return parted.has(node);
    const sideways = withoutPart(normalize(normals[node]), pull);
    const beside = add(skins.points[node], scale(sideways, BESIDE / norm(sideways)));
    return norm(sideways) > 0.05 && [pull, scale(pull, -1)].every((way) => skins.tree.exit(beside, way) === Infinity);
  };
  const reached = filling.temperatures.filter((celsius) => !Number.isNaN(celsius)).sort();
  const [fillTime, pressure] = curve[curve.length - 1];
  const report: FillReport = {
    ...{ filled, fillTime, pressure },
    clampForce: clampForce(skins, pressures, pull),
    peak: { pressure: filling.peak.pressure, clampForce: clampForce(skins, filling.peak.pressures, pull) },
    frontTemperature: [reached[0], reached[reached.length - 1]],
    weldLines: weldLines(skins, around, arrivals),
    airTraps: airTraps(skins, around, arrivals, isVent),
    probes: probes.map((at) => {
      const arrival = at((node) => arrivals[node]);
      return { arrival: Number.isNaN(arrival) ? null : arrival, pressure: at((node) => pressures[node]) };
    }),
    triangles: skins.facets.length,
    chunky: skins.chunky,
  };
  return { report, skins, filling };
}
