import {
  add,
  boxHolds,
  type Circle,
  cross,
  distance,
  dot,
  leastBy,
  lerp,
  norm,
  normalize,
  type RoundFace,
  scale,
  shareAlong,
  subtract,
  type TrueEdge,
  type TrueEdges,
  type Vec3,
  withoutPart,
} from "@toolroom/model";
import type { Caught } from "./measure.ts";
import { ROUND, toPath } from "./rims.ts";

/** The cosine of the angle between a facet and the round face that it stands for, at its widest. */
const FACET = 0.95;
/** Of a circle that is drawn round a face. */
const STEPS = 72;

function onEdge(at: Vec3, { points, length, circle }: TrueEdge, reach: number): Caught {
  if (circle) {
    const { centre, axis, radius } = circle;
    // Many systems write a hole's rim as two halves.
    const isArc = length < Math.PI * radius - ROUND;
    return { kind: "circle", at: centre, axis, diameter: 2 * radius, points, length, isArc };
  }
  const corner = leastBy([points[0], points[points.length - 1]], (end) => distance(end, at), reach);
  if (corner) return { kind: "corner", at: corner };
  const feet = points.slice(1).map((to, i) => lerp(points[i], to, shareAlong(at, points[i], to)));
  const axis = points.length === 2 ? normalize(subtract(points[1], points[0])) : undefined;
  return { kind: "edge", at: leastBy(feet, (foot) => distance(foot, at)) ?? at, points, length, axis };
}

/** The circle of a cylinder, a fillet or a ball that passes a place on it. A cone has no one radius. */
function sectionOf({ centre, axis, radius, tube, taper }: RoundFace, at: Vec3): Circle | undefined {
  const out = withoutPart(subtract(at, centre), axis);
  if (taper) return undefined;
  if (!tube) return { centre: subtract(at, out), axis, radius };
  const way = normalize(out);
  return { centre: add(centre, scale(way, radius)), axis: cross(axis, way), radius: tube };
}

function onRoundFace(at: Vec3, normal: Vec3, { edges, rounds, sag }: TrueEdges): Caught | undefined {
  const near = rounds.flatMap((face) => {
    const circle = boxHolds(face.box, at, sag) && sectionOf(face, at);
    const isAlong = circle && Math.abs(dot(normalize(subtract(at, circle.centre)), normal)) > FACET;
    return isAlong ? { ...circle, face } : [];
  });
  // A large bore's facets lie further inside it than a product's do.
  const found = leastBy(
    near,
    ({ centre, radius }) => Math.abs(distance(at, centre) - radius) / Math.max(sag, radius / 2000),
    1,
  );
  if (!found) return undefined;
  const { centre, axis, radius, face } = found;
  const isRim = ({ circle }: TrueEdge) =>
    circle &&
    Math.abs(circle.radius - radius) < ROUND &&
    norm(withoutPart(subtract(circle.centre, centre), axis)) < ROUND;
  // A hole is placed by its mouth, wherever its wall was clicked.
  const rim = face.tube ? undefined : leastBy(edges.filter(isRim), ({ points }) => toPath(at, points));
  if (rim) return { ...onEdge(at, rim, 0), length: undefined };
  const arm = scale(normalize(subtract(centre, at)), radius);
  const points = Array.from({ length: STEPS + 1 }, (_, i) => (2 * Math.PI * i) / STEPS)
    .map((angle) => add(centre, add(scale(arm, Math.cos(angle)), scale(cross(axis, arm), Math.sin(angle)))))
    .filter((point) => boxHolds(face.box, point, sag));
  return { kind: "circle", at: centre, axis, diameter: 2 * radius, points, isArc: points.length < STEPS / 2 };
}

/** What the pointer has caught on an exact solid: an edge or a corner within `reach`, or a round face, or else the face. */
export function catchOnTrue(at: Vec3, normal: Vec3 | undefined, solid: TrueEdges, reach: number): Caught {
  const near = solid.edges.filter(({ points, length }) => distance(points[0], at) < length + reach);
  const edge = leastBy(near, ({ points }) => toPath(at, points), reach);
  const caught = edge ? onEdge(at, edge, reach) : normal && onRoundFace(at, normal, solid);
  return { ...(caught ?? { kind: "face", at, normal }), isTrue: true };
}

/** A product that came as a mesh may have rims that are polygons in its exact solid too. Those are still measured as holes. */
export function betterCatch(exact: Caught, meshed: Caught, { edges }: TrueEdges): Caught {
  if (exact.kind === "circle" || meshed.kind !== "circle") return exact;
  return edges.some(({ circle }) => circle && distance(circle.centre, meshed.at) < 10 * ROUND) ? exact : meshed;
}
