import {
  areaVectors,
  boxesOverlap,
  boxOfPoints,
  cross,
  dot,
  faceAxis,
  groupBy,
  type Mesh,
  memoized,
  norm,
  normalize,
  subtract,
  triangleCentre,
  type Vec3,
} from "@toolroom/model";
import { spreadOver } from "../../analysis/scatter.ts";
import { type Recess, thinned } from "./recesses.ts";
import { type Aim, aimAlong, isSameAim, opposite } from "./task.ts";

/** Degrees from level. Steeper, a core would come through the back of its half. */
export const STEEPEST = 60;
const MOST_FACETS = 1500;
const GUESSES = 60;
/** How many bores, and how many sloping faces, suggest directions. */
const BORES = 3;
const SLOPES = 3;
/** The sine within which a facet runs along an axis; and that of the most draft that a bore has. */
const ALONG = 0.02;
const MOST_DRAFT = 0.15;

interface Facet {
  normal: Vec3;
  area: Vec3;
  size: number;
}

const totalOf = (facets: Facet[]) => facets.reduce((sum, { size }) => sum + size, 0);

/** An undercut's floors and ceilings are the product's own faces. Its upright sides are not. */
function facetsOf(meshes: Mesh[], extremes: Vec3[]): Facet[] {
  const box = boxOfPoints(extremes);
  const areas = meshes.flatMap((mesh) =>
    areaVectors(mesh).filter((area, triangle) => {
      if (Math.abs(area[2]) <= 0.02 * norm(area)) return false;
      const at = triangleCentre(mesh, triangle);
      return boxesOverlap(box, { min: at, max: at }, -0.1);
    }),
  );
  return thinned(areas, MOST_FACETS).map((area) => ({ normal: normalize(area), area, size: norm(area) }));
}

/** Three normals of a cylinder or a cone give its axis. The guess that most of the surface agrees with is refined on that surface. */
function boresIn(all: Facet[]): Vec3[] {
  const axes: Vec3[] = [];
  let facets = all;
  while (axes.length < BORES && totalOf(facets) > totalOf(all) / 20) {
    const spread = spreadOver(facets, GUESSES, "size");
    const pick = (i: number, stride: number) => spread[Math.floor(((i * stride) % 1) * spread.length)].normal;
    let best: Facet[] = [];
    for (let i = 1; i <= GUESSES; i++) {
      const [a, b, c] = [0.819172513, 0.671043606, 0.549700477].map((stride) => pick(i, stride));
      const guess = cross(subtract(b, a), subtract(c, a));
      if (norm(guess) < 0.05) continue;
      const axis = normalize(guess);
      const draft = dot(a, axis);
      const agreeing = facets.filter(({ normal }) => Math.abs(dot(normal, axis) - draft) < ALONG);
      if (Math.abs(draft) < MOST_DRAFT && totalOf(agreeing) > totalOf(best)) best = agreeing;
    }
    const fitted = faceAxis(best.map(({ area }) => area));
    if (fitted?.kind !== "round") break;
    axes.push(fitted.direction);
    const taken = new Set(best);
    facets = facets.filter((facet) => !taken.has(facet));
  }
  return axes;
}

/** Straight down the slope of its largest faces, and square to them. */
const slopesIn = (facets: Facet[]): Vec3[] =>
  [...groupBy(facets, ({ normal }) => String(normal.map((share) => Math.round(200 * share) + 0))).values()]
    .filter((face) => Math.abs(face[0].normal[2]) < 0.9999 && totalOf(face) > totalOf(facets) / 10)
    .sort((a, b) => totalOf(b) - totalOf(a))
    .slice(0, SLOPES)
    .flatMap(([{ normal }]) => [cross(cross(normal, [0, 0, 1]), normal), normal]);

/** Degrees. A bore that is drawn level or square reads no further off than this. */
const NOISE = 0.6;

const ownAims = memoized(({ groups, extremes }: Recess): Aim[] => {
  const facets = facetsOf(
    groups.map(({ mesh }) => mesh),
    extremes,
  );
  return [...boresIn(facets), ...slopesIn(facets)]
    .map(aimAlong)
    .map((aim) => (Math.abs(aim.tilt) < NOISE ? { ...aim, tilt: 0 } : aim));
});

/** The directions worth trying for a recess, from the product's own bores and faces. Each comes with its opposite. */
export function aimsFor(recess: Recess, known: Aim[]): Aim[] {
  const { groups, wish } = recess;
  const level = (bearing: number): Aim => ({ bearing, tilt: 0 });
  const aims = [
    level(0),
    level(90),
    ...known,
    ...(wish?.facing ? [wish.facing] : []),
    ...ownAims(recess),
    ...groups.flatMap(({ bearings }) => bearings.map(level)),
  ];
  const isLine = (a: Aim, b: Aim) => isSameAim(a, b, NOISE / 2) || isSameAim(opposite(a), b, NOISE / 2);
  return aims.filter(
    (aim, i) => Math.abs(aim.tilt) <= STEEPEST && !aims.slice(0, i).some((earlier) => isLine(earlier, aim)),
  );
}
