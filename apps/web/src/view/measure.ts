import {
  cross,
  distance,
  dot,
  type Frame,
  formatNumber,
  leastBy,
  norm,
  placeDirection,
  placePoint,
  scale,
  subtract,
  toDegrees,
  type Vec3,
  withoutPart,
} from "@toolroom/model";
import { LENGTHS, type Lengths } from "../ui/lengths.ts";
import { type Rim, ROUND, rimsOf, toPath } from "./rims.ts";

/** The sine of the angle under which two directions are parallel. */
const PARALLEL = 1e-4;
/** A facet of a round wall lies inside its circle by up to this share of the radius: that of a decagon. */
const FACETING = 0.05;

/** What the pointer has caught, in the part's own coordinates. */
export type Caught = {
  at: Vec3;
  /** It is of the exact solid, and not of its facets. */
  isTrue?: boolean;
  /** mm along a true edge. */
  length?: number;
} & (
  | { kind: "corner" }
  | ({ kind: "circle"; isArc?: boolean } & Rim)
  | { kind: "edge"; points: Vec3[] /** Along one that is straight. */; axis?: Vec3 }
  | { kind: "face"; normal?: Vec3 }
);

function toRim(at: Vec3, { points, at: centre, diameter }: Rim, reach: number): number {
  if (distance(at, centre) > diameter / 2 + reach) return Infinity;
  return toPath(at, points);
}

/** Whether a place is on the round wall that a rim ends. A flat face that only touches that cylinder is not. */
function isOnWall(at: Vec3, normal: Vec3, rim: Rim): boolean {
  const out = withoutPart(subtract(at, rim.at), rim.axis);
  const radius = rim.diameter / 2;
  if (Math.abs(dot(normal, rim.axis)) > 0.01 || Math.abs(norm(out) - radius) > FACETING * radius) return false;
  const isInFacet = (point: Vec3) => Math.abs(dot(subtract(point, at), normal)) < 10 * ROUND;
  return rim.points.filter(isInFacet).length > 1;
}

/** Where edges end or turn sharply, as against a point along one. */
function cornerNear(at: Vec3, edges: Float32Array, reach: number): Vec3 | undefined {
  const ends = new Map<string, { point: Vec3; ways: Vec3[] }>();
  for (let i = 0; i < edges.length; i += 3) {
    if (Math.abs(edges[i] - at[0]) > reach || Math.abs(edges[i + 1] - at[1]) > reach) continue;
    const [point, other] = [i, i % 6 ? i - 3 : i + 3].map((k): Vec3 => [edges[k], edges[k + 1], edges[k + 2]]);
    const way = scale(subtract(other, point), 1 / distance(other, point));
    ends.set(String(point), { point, ways: [...(ends.get(String(point))?.ways ?? []), way] });
  }
  const corners = [...ends.values()].filter(({ ways }) => ways.length !== 2 || dot(ways[0], ways[1]) > -0.9);
  return leastBy(corners, ({ point }) => distance(point, at), reach)?.point;
}

/**
 * A hole or a pin, by its rim within `reach` or by its wall; or a corner within reach; or else the face.
 * `edges` are the solid's sharp ones, with two points each.
 */
export function catchAt(
  at: Vec3,
  normal: Vec3 | undefined,
  edges: Float32Array,
  reach: number,
  isCoarse = false,
): Caught {
  const rims = rimsOf(edges, isCoarse);
  const walled = rims.filter((rim) => normal && isOnWall(at, normal, rim));
  const rim =
    leastBy(rims, (each) => toRim(at, each, reach), reach) ?? leastBy(walled, (each) => distance(each.at, at));
  if (rim) return { kind: "circle", ...rim };
  const corner = cornerNear(at, edges, reach);
  return corner ? { kind: "corner", at: corner } : { kind: "face", at, normal };
}

/** A coarsened mesh is no ground for hundredths, nor any mesh for thousandths. */
const lengthText = (length: number, catches: Caught[], lengths: Lengths, isCoarse: boolean): string =>
  isCoarse ? `≈ ${lengths.text(length, 1)}` : lengths.text(length, catches.every(({ isTrue }) => isTrue) ? 3 : 2);

/** What stands beside the pointer. */
export function labelOf(caught: Caught, lengths: Lengths, isCoarse: boolean): string {
  const text = (length: number) => lengthText(length, [caught], lengths, isCoarse);
  if (caught.kind === "circle") return caught.isArc ? `R${text(caught.diameter / 2)}` : `Ø${text(caught.diameter)}`;
  return { corner: "Corner", edge: "Edge", face: "Face" }[caught.kind];
}

type Reading = [label: string, value: string];

/** What a catch measures by itself, the most telling first. */
function sizesOf(caught: Caught): [label: string, mm: number][] {
  const sizes: ReturnType<typeof sizesOf> = [];
  if (caught.kind === "circle") {
    sizes.push(["Diameter", caught.diameter]);
    if (caught.isTrue) sizes.splice(caught.isArc ? 0 : 1, 0, ["Radius", caught.diameter / 2]);
  }
  return caught.length === undefined ? sizes : [...sizes, ["Length", caught.length]];
}

/** What one or two catches measure, each placed by its part's frame in the closed mould. */
export function readings(catches: (Caught & { frame: Frame })[], lengths = LENGTHS.mm, isCoarse = false): Reading[] {
  const text = (length: number) => lengthText(Math.abs(length), catches, lengths, isCoarse);
  if (catches.length < 2)
    return catches.flatMap((each) => sizesOf(each).map(([name, mm]): Reading => [name, text(mm)]));
  const sizes = catches.flatMap((each, i) =>
    sizesOf(each)
      .slice(0, 1)
      .map(([name, mm]): Reading => [`${name} ${i + 1}`, text(mm)]),
  );
  const apart = subtract(placePoint(catches[1].frame, catches[1].at), placePoint(catches[0].frame, catches[0].at));
  const [a, b] = catches.map((each) =>
    each.kind === "face" && each.normal ? placeDirection(each.frame, each.normal) : undefined,
  );
  const [u, v] = catches.map((each) =>
    "axis" in each && each.axis ? placeDirection(each.frame, each.axis) : undefined,
  );
  const isParallel = a && b && norm(cross(a, b)) < PARALLEL;
  // Places on two parallel faces were picked for the faces, and where on them means nothing.
  if (isParallel && Math.abs(dot(apart, a)) > ROUND) return [["Between the faces", text(dot(apart, a))]];
  const square = a && catches[1].kind !== "face" ? a : b && catches[0].kind !== "face" ? b : undefined;
  if (square && Math.abs(dot(apart, square)) > ROUND)
    return [...sizes, ["Square to the face", text(dot(apart, square))]];

  const more: Reading[] = [];
  if (a && b && !isParallel) {
    const degrees = toDegrees(Math.atan2(norm(cross(a, b)), -dot(a, b)));
    more.push(["Angle", isCoarse ? `≈ ${formatNumber(degrees, 0)}°` : `${formatNumber(degrees, 2)}°`]);
  }
  const lines = catches.every(({ kind }) => kind === "edge") ? "edges" : "axes";
  if (u && v && norm(cross(u, v)) < 10 * PARALLEL)
    more.push([`Between the ${lines}`, text(norm(withoutPart(apart, u)))]);
  return [
    ...sizes,
    ...more,
    ["Distance", text(norm(apart))],
    ...apart.map((length, k): Reading => [`Along ${"XYZ"[k]}`, text(length)]),
  ];
}
