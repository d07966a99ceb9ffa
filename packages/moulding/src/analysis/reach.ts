import { placeIn, TriangleTree } from "@toolroom/geometry";
import { add, cornerPoint, distance, type Mesh, norm, normalize, scale, subtract, type Vec3 } from "@toolroom/model";
import { isFormedBy, turnedOut } from "../screws/mouth.ts";
import { FILM_DEPTH } from "../split/undercuts.ts";

/** About how many spots are spread by area, and how many more go to faces too small to get any. */
const SPREAD = 1200;
const SMALL = 1800;
const LEAST_ON_FACE = 3;
/** mm. It is no round figure, or rays would graze the wall at a step of that size. */
const STAND_OFF = 0.937 * FILM_DEPTH;

/** A place that steel must fill: just off the product, beyond any film. */
export interface Spot {
  at: Vec3;
  normal: Vec3;
  face: number;
  /** The mm² of surface that it stands for. */
  area: number;
}

/** What tells, for any direction, which of a product's surface steel can leave. */
export interface Reach {
  spots: Spot[];
  /** Whether no plastic lies along a unit direction from a point in the open. */
  isClear(from: Vec3, way: Vec3): boolean;
  /** Whether none lies between two such points. */
  isClearTo(from: Vec3, to: Vec3): boolean;
}

/** Every face gets some, since a pinhole costs as much as a window. */
function spotsOn(mesh: Mesh, areas: Vec3[], faces: Uint32Array): Spot[] {
  const sizes = areas.map(norm);
  const tallies = new Map<number, { size: number; share: number; owed: number }>();
  sizes.forEach((size, triangle) => {
    const tally = tallies.get(faces[triangle]) ?? { size: 0, share: 0, owed: 0.5 };
    tallies.set(faces[triangle], tally);
    tally.size += size;
  });
  const all = sizes.reduce((sum, size) => sum + size, 0);
  const least = Math.min(LEAST_ON_FACE, SMALL / tallies.size);
  [...tallies.values()].forEach((tally, i) => {
    tally.share = Math.min(all / SPREAD, tally.size / least);
    // With more faces than spots, they take turns.
    if (least < 1) tally.owed = (i * least) % 1;
  });

  const spots: Spot[] = [];
  sizes.forEach((size, triangle) => {
    const tally = tallies.get(faces[triangle]);
    if (!tally || size === 0) return;
    for (tally.owed += size / tally.share; tally.owed >= 1; tally.owed--) {
      const on = placeIn(
        [0, 1, 2].map((k) => cornerPoint(mesh, 3 * triangle + k)),
        spots.length,
      );
      const normal = normalize(areas[triangle]);
      spots.push({ at: add(on, scale(normal, STAND_OFF)), normal, face: faces[triangle], area: tally.share });
    }
  });
  return spots;
}

export function reachOf(mesh: Mesh, areas: Vec3[], faces: Uint32Array): Reach {
  const tree = new TriangleTree(mesh);
  // In an inside corner a spot may lie in the next wall's film; and where two faces touch, in the plastic beyond them.
  const isInTheOpen = ({ at, normal }: Spot) =>
    !tree.nearest(at, 0.95 * STAND_OFF) && tree.exit(at, scale(normal, -1)) > 1.05 * STAND_OFF;
  return {
    spots: spotsOn(mesh, areas, faces).filter(isInTheOpen),
    isClear: (from, way) => tree.exit(from, way) === Infinity,
    isClearTo(from, to) {
      const [way, length] = [normalize(subtract(to, from)), distance(from, to)];
      // The tree finds only where a ray leaves plastic, so look from both ends.
      return tree.exit(from, way) > length && tree.exit(to, scale(way, -1)) > length;
    },
  };
}

/** Less the spots that a core or a ring forms and turns out of, with the cavity at either end of the axis. */
export function besideScrews(reach: Reach, mesh: Mesh, axis: Vec3): Reach {
  const screws = [axis, scale(axis, -1)].flatMap((pull) => turnedOut(mesh, pull));
  return { ...reach, spots: reach.spots.filter(({ at }) => !screws.some((screw) => isFormedBy(screw, at))) };
}
