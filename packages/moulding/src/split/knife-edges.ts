import { type SharpEdge, sharpEdges } from "@toolroom/geometry";
import {
  add,
  cross,
  defineProductRules,
  defineRules,
  distance,
  type Facts,
  type Finding,
  formatNumber,
  lerp,
  type Mesh,
  normalize,
  scale,
  subtract,
  toRadians,
  type Vec3,
} from "@toolroom/model";
import { isWithin } from "../rays.ts";
import { SHAVE } from "./outline.ts";

/** Degrees. A thinner wedge of steel chips or rolls over. */
const KNIFE = 30;
/** mm of edge that are worth a warning. */
export const LEAST_LENGTH = 1;

/** mm from an edge at which plastic is looked for, and in how many directions round it. */
const [BESIDE, WAYS] = [0.03, 8];

type Blade = Facts<"length" | "angle">;

const chips = ({ name, length, angle }: Blade) =>
  `${name} has ${formatNumber(length, 1)} mm of knife edge, down to ${formatNumber(angle, 0)}°, which will chip.`;

const moulded = defineProductRules("warning", "knife-edge", {
  "knife-edge": (blade: Blade) =>
    `${chips(blade)} Blunt it in the product, or make that place a sub-insert that can be replaced.`,
});

const parted = defineRules("warning", "knife-edge", {
  "feather-edge": (blade: Blade) =>
    `${chips(blade)} It ends on other steel: move the parting line or the side action away from there.`,
});

/** Whether plastic lies on both sides of an edge, so that it is the product's own crevice. */
function isCrevice({ from, to }: SharpEdge, impression: Mesh): boolean {
  const along = normalize(subtract(to, from));
  const u = normalize(cross(along, Math.abs(along[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
  const v = cross(along, u);
  const dry = Array.from({ length: WAYS }, (_, k) => (2 * Math.PI * (k + 0.37)) / WAYS).filter((angle) => {
    const aside = add(scale(u, BESIDE * Math.cos(angle)), scale(v, BESIDE * Math.sin(angle)));
    return !isWithin(impression, add(lerp(from, to, 0.5), aside));
  });
  return dry.length <= 2;
}

/** The longest first. */
const bladesOf = (steel: Mesh) =>
  sharpEdges(steel, KNIFE)
    // A blade that never gets thicker than tessellation noise is not machined at all.
    .filter(({ angle, depth }) => depth * Math.sin(toRadians(angle)) > 2 * SHAVE)
    .map((edge) => ({ ...edge, length: distance(edge.to, edge.from) }))
    .sort((a, b) => b.length - a.length);

export const lengthOf = (edges: { length: number }[]): number => edges.reduce((sum, { length }) => sum + length, 0);

/** The knife edges that end on other steel. `at` is the middle of one. */
export const feathersOn = (steel: Mesh, impression: Mesh): { at: Vec3; ends: Vec3[]; length: number }[] =>
  bladesOf(steel)
    .filter((edge) => !isCrevice(edge, impression))
    .map(({ from, to, length }) => ({ at: lerp(from, to, 0.5), ends: [from, to], length }));

/** A warning if a piece of the split runs out to a blade. */
export function checkKnifeEdges(steel: Mesh, impression: Mesh, part: { id: string; name: string }): Finding[] {
  const edges = bladesOf(steel);
  const length = lengthOf(edges);
  if (length < LEAST_LENGTH) return [];
  const values = { length, angle: edges.reduce((least, { angle }) => Math.min(least, angle), KNIFE) };
  const on = ([{ from, to }]: SharpEdge[]) => ({ at: lerp(from, to, 0.5), excess: length });
  const feathers = edges.filter((edge) => !isCrevice(edge, impression));
  return lengthOf(feathers) < LEAST_LENGTH
    ? [moulded("knife-edge", [part], values, on(edges))]
    : [parted("feather-edge", [part], values, on(feathers))];
}
