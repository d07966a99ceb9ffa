import {
  areaVector,
  cornerPoint,
  cross,
  distance,
  dot,
  lerp,
  type Mesh,
  norm,
  normalize,
  type PartingPlane,
  scale,
  type Vec3,
} from "@toolroom/model";
import { areaVectorOf, pairsOf } from "../boundary/interpolation.ts";
import { shareAlong } from "../boundary/nearest.ts";
import { cached } from "../boundary/topology.ts";

/** mm within which two of the meshes' walls, or points, are one. */
const SAME = 1e-3;
/** mm. Where two walls overlap by less, they only meet at an edge. */
const LEAST_HEIGHT = 0.05;
/** mm² */
const LEAST_AREA = 0.2;

interface Wall {
  /** Towards the cavity. */
  normal: Vec3;
  offset: number;
  /** The cavity's triangles, and the core's. */
  triangles: [Vec3[][], Vec3[][]];
}

/** The upright planes in which both meshes have triangles. */
function wallsOf(halves: Mesh[]): Wall[] {
  const walls = new Map<string, Wall[]>();
  halves.forEach((mesh, half) => {
    for (let t = 0; t < mesh.indices.length / 3; t++) {
      const area = areaVector(mesh, t);
      if (!(Math.abs(area[2]) < 1e-5 * norm(area))) continue;
      const normal = normalize(scale([area[0], area[1], 0], half === 0 ? -1 : 1));
      const corners = [0, 1, 2].map((k) => cornerPoint(mesh, 3 * t + k));
      const alike = cached(walls, normal.map((share) => Math.round(share * 300)).join(), () => []);
      const known = alike.find((wall) => corners.every((at) => Math.abs(dot(wall.normal, at) - wall.offset) < SAME));
      const wall: Wall = known ?? { normal, offset: dot(normal, corners[0]), triangles: [[], []] };
      wall.triangles[half].push(corners);
      if (!known) alike.push(wall);
    }
  });
  return [...walls.values()].flat().filter(({ triangles }) => triangles.every((own) => own.length > 0));
}

/** The outlines of where a wall's two sets of triangles overlap, counter-clockwise from the cavity. */
function overlapsIn({ normal, offset, triangles }: Wall): Vec3[][] {
  const way = cross([0, 0, 1], normal);
  const stops = triangles
    .flat(2)
    .map((at) => dot(way, at))
    .sort((a, b) => a - b)
    .filter((s, i, all) => i === 0 || s - all[i - 1] > SAME);
  const heightsAt = (own: Vec3[][], middle: number, s: number) =>
    own
      .flatMap((corners) => pairsOf([...corners, corners[0]]))
      .flatMap(([a, b]) => {
        const [from, to] = [dot(way, a), dot(way, b)];
        return from < middle === to < middle ? [] : a[2] + ((b[2] - a[2]) * (s - from)) / (to - from);
      });
  const patches: { low: Vec3[]; high: Vec3[] }[] = [];
  let isOpen = false;
  for (const [from, to] of pairsOf(stops)) {
    const ends = [from, to].map((s) => {
      const heights = triangles.map((own) => heightsAt(own, (from + to) / 2, s));
      const low = Math.max(...heights.map((own) => Math.min(...own)));
      const high = Math.min(...heights.map((own) => Math.max(...own)));
      return [low, Math.max(low, high)].map(
        (z): Vec3 => [normal[0] * offset + way[0] * s, normal[1] * offset + way[1] * s, z],
      );
    });
    const touches = ends.some(([low, high]) => high[2] - low[2] > LEAST_HEIGHT);
    if (touches && !isOpen) patches.push({ low: [], high: [] });
    if (touches)
      for (const [k, side] of (["low", "high"] as const).entries()) patches.at(-1)?.[side].push(ends[0][k], ends[1][k]);
    isOpen = touches;
  }
  return patches.map(({ low, high }) => [...low, ...high.reverse()]);
}

function cornersOf(loop: Vec3[]): Vec3[] {
  const idle = loop.findIndex((at, i) => {
    const [before, after] = [loop.at(i - 1) ?? at, loop[(i + 1) % loop.length]];
    return distance(at, lerp(before, after, shareAlong(before, after, at))) < SAME;
  });
  return idle < 0 ? loop : cornersOf(loop.toSpliced(idle, 1));
}

/**
 * Where the halves slide on each other with no draft, as round a core that passes through a window to the hook exactly
 * over it. In plan these have no area, so they are not among the parting faces.
 */
export function uprightShutOffs(cavity: Mesh, core: Mesh): PartingPlane[] {
  const known: Vec3[] = [];
  const shared = (at: Vec3) => known.find((other) => distance(other, at) < 3 * SAME) ?? known[known.push(at) - 1];
  return wallsOf([cavity, core]).flatMap((wall) =>
    overlapsIn(wall)
      .filter((loop) => norm(areaVectorOf(loop)) > 2 * LEAST_AREA)
      .map(
        (loop): PartingPlane => ({
          kind: "plane",
          use: "shut-off",
          normal: wall.normal,
          offset: wall.offset,
          loops: [cornersOf(loop).map((at) => ({ at: shared(at), onLine: true, corner: true }))],
        }),
      ),
  );
}
