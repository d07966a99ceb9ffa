import { meshBox, type Point2 } from "@toolroom/geometry";
import { boxSize, type EjectorLand, type Mesh, memoized, toDegrees, toRadians } from "@toolroom/model";
import { raysOf } from "../rays.ts";
import { reachWhile, type Underside, undersideOf } from "./underside.ts";

/** mm within which a face is level. */
const LEVEL = 0.005;
/** A wider strip is a flat. */
const WIDEST_STRIP = 7;
const WIDEST_BOSS = 24;
/** The plastic beside a land is looked for this far from its edge, and must lie `LEAST_DEPTH` higher. */
const BESIDE = 0.8;
const LEAST_DEPTH = 1;

/** The edge of a level face that looks down, seen from above with the face on its right. */
interface Loop {
  points: Point2[];
  z: number;
}

const round = (mm: number): number => Math.round(mm * 1000) / 1000 + 0;

function levelLoops({ positions: p, indices }: Mesh): Loop[] {
  const leaving = new Map<number, number[]>();
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [indices[i] * 3, indices[i + 1] * 3, indices[i + 2] * 3];
    const rise = Math.max(p[a + 2], p[b + 2], p[c + 2]) - Math.min(p[a + 2], p[b + 2], p[c + 2]);
    const area = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
    if (rise > LEVEL || area > 1e-9) continue;
    for (const [from, to] of [
      [a, b],
      [b, c],
      [c, a],
    ]) {
      const twin = leaving.get(to)?.indexOf(from) ?? -1;
      if (twin >= 0) leaving.get(to)?.splice(twin, 1);
      else leaving.get(from)?.push(to) ?? leaving.set(from, [to]);
    }
  }
  const loops: Loop[] = [];
  for (const [start, onward] of leaving)
    while (onward.length > 0) {
      const points: Point2[] = [];
      let at: number | undefined = start;
      do {
        points.push([p[at], p[at + 1]]);
        at = leaving.get(at)?.pop();
      } while (at !== undefined && at !== start);
      loops.push({ points, z: p[start + 2] });
    }
  return loops;
}

const sidesOf = (points: Point2[]) => points.map((from, i) => [from, points[(i + 1) % points.length]]);

/** If the loop is round: its centre, the radius that holds it, and whether it is a hole in its face. */
function circleOf({ points }: Loop): { x: number; y: number; radius: number; isHole: boolean } | undefined {
  if (points.length < 8) return undefined;
  let [area, x, y] = [0, 0, 0];
  for (const [[ax, ay], [bx, by]] of sidesOf(points)) {
    const cross = ax * by - ay * bx;
    [area, x, y] = [area + cross / 2, x + (ax + bx) * cross, y + (ay + by) * cross];
  }
  [x, y] = [x / 6 / area, y / 6 / area];
  const radius = points.reduce((most, [u, v]) => Math.max(most, Math.hypot(u - x, v - y)), 0);
  // An octagon fills 90 % of its circle.
  return Math.abs(area) > 0.88 * Math.PI * radius ** 2 ? { x, y, radius, isHole: area > 0 } : undefined;
}

/** A post with a round end, or a round hole. Gussets and a wall may join it on some sides. */
function bossAt(loop: Loop, under: Underside): EjectorLand[] {
  const circle = circleOf(loop);
  if (!circle) return [];
  const { x, y, radius, isHole } = circle;
  const inside = under(x, y) - loop.z;
  if (isHole ? inside < LEAST_DEPTH : Math.abs(inside) > LEVEL) return [];
  const spokes = Array.from({ length: 24 }, (_, k) => {
    const rise = (r: number) => under(x + r * Math.cos(k * 0.2618), y + r * Math.sin(k * 0.2618)) - loop.z;
    const reach = reachWhile((r) => Math.abs(rise(r)) <= LEVEL, isHole ? radius : 0, WIDEST_BOSS / 2);
    return { reach, depth: reach < Infinity ? rise(reach + BESIDE) : 0 };
  });
  const least = Math.min(...spokes.map(({ reach }) => reach));
  const free = spokes
    .filter(({ reach, depth }) => reach < 1.25 * least && depth >= LEAST_DEPTH && depth < Infinity)
    .map(({ depth }) => depth)
    .sort((a, b) => a - b);
  if (free.length < spokes.length / 2) return [];
  const hole = isHole ? { diameter: round(2 * radius), isThrough: inside === Infinity } : undefined;
  const depth = round(free[free.length >> 1]);
  return [{ kind: "boss", x: round(x), y: round(y), width: round(2 * least), depth, turn: 0, hole }];
}

/** Points on the centre lines of narrow faces, about `pitch` apart. */
function stripsAlong({ points, z }: Loop, mesh: Mesh, pitch: number): EjectorLand[] {
  const under = undersideOf(mesh);
  const lands: EjectorLand[] = [];
  let ahead = pitch / 2;
  for (const [[ax, ay], [bx, by]] of sidesOf(points)) {
    const length = Math.hypot(bx - ax, by - ay);
    const [u, v] = [(bx - ax) / length, (by - ay) / length];
    const turn = round(toDegrees(Math.atan2(v, u)));
    // A long side is marked off about its middle, so that a symmetric product gets symmetric lands.
    if (length > 2 * pitch) ahead = (length / 2) % pitch;
    for (; ahead < length; ahead += pitch) {
      // Each strip has two edges, which run opposite ways.
      if (turn <= -45 || turn > 135) continue;
      const at = (across: number): Point2 => [ax + u * ahead + v * across, ay + v * ahead - u * across];
      const rise = (across: number) => under(...at(across)) - z;
      const width = reachWhile((across) => Math.abs(rise(across)) <= LEVEL, 0, WIDEST_STRIP);
      if (width < 0.5 || width === Infinity) continue;
      const beside = [rise(-BESIDE), rise(width + BESIDE)];
      const [x, y] = at(width / 2).map(round);
      // A wall that stands free has nothing beside it, and is as deep as it is tall.
      const depth = Math.min(...beside) < Infinity ? Math.min(...beside) : (raysOf(mesh)(x, y)[0]?.[1] ?? z) - z;
      if (depth < LEAST_DEPTH) continue;
      const kind = beside.includes(Infinity) ? "rim" : "rib";
      lands.push({ kind, x, y, width: round(width), depth: round(depth), turn });
    }
    ahead -= length;
  }
  return lands;
}

/** Where ribs of one depth meet. The plastic is thickest and grips hardest there, and the level face is widest. */
function crossingsOf(strips: EjectorLand[], under: Underside, pitch: number): EjectorLand[] {
  const ribs = strips.filter(({ kind }) => kind === "rib");
  const wayOf = ({ turn }: EjectorLand) => [Math.cos(toRadians(turn)), Math.sin(toRadians(turn))];
  const found: EjectorLand[] = [];
  for (const [i, a] of ribs.entries())
    for (const b of ribs.slice(0, i)) {
      const near = 2 * pitch + a.width + b.width;
      if (Math.abs(a.x - b.x) > near || Math.abs(a.y - b.y) > near) continue;
      const [[u, v], [p, q]] = [wayOf(a), wayOf(b)];
      const sine = u * q - v * p;
      if (Math.abs(sine) < Math.SQRT1_2) continue;
      const along = ((b.x - a.x) * q - (b.y - a.y) * p) / sine;
      const [x, y, z] = [a.x + along * u, a.y + along * v, under(a.x, a.y)];
      if (found.some((other) => Math.hypot(other.x - x, other.y - y) < near)) continue;
      const isLevel = (at: number, turn: number) =>
        Math.abs(under(x + at * Math.cos(turn), y + at * Math.sin(turn)) - z) <= LEVEL;
      if (!isLevel(0, 0)) continue;
      const reaches = Array.from({ length: 24 }, (_, k) =>
        reachWhile((at) => isLevel(at, k * 0.2618), 0, WIDEST_STRIP),
      );
      const width = round(2 * Math.min(WIDEST_STRIP, ...reaches));
      found.push({ ...a, kind: "crossing", x: round(x), y: round(y), width, depth: Math.min(a.depth, b.depth) });
    }
  return found;
}

/** The bosses, ribs and rims that end in a level face which an ejector can reach. */
export const findEjectorLands = memoized((mesh: Mesh): EjectorLand[] => {
  const under = undersideOf(mesh);
  const [width, length] = boxSize(meshBox(mesh));
  const pitch = Math.max(0.25, Math.sqrt(width * length) / 60);
  const loops = levelLoops(mesh);
  const bosses = loops.flatMap((loop) => bossAt(loop, under));
  const isOnBoss = ({ x, y }: EjectorLand) =>
    bosses.some((boss) => Math.hypot(boss.x - x, boss.y - y) < boss.width / 2);
  const strips = loops.flatMap((loop) => stripsAlong(loop, mesh, pitch));
  return [...bosses, ...[...strips, ...crossingsOf(strips, under, pitch)].filter((land) => !isOnBoss(land))];
});
