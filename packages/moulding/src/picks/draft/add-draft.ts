import { placeMesh, selfCrossings, TriangleTree } from "@toolroom/geometry";
import {
  add,
  cornerPoint,
  defineRules,
  type Facts,
  type Finding,
  type Frame,
  formatNumber,
  groupBy,
  hasDraft,
  invert,
  leastBy,
  type Mesh,
  type Named,
  placeDirection,
  pointAt,
  scale,
  toDegrees,
  toRadians,
  triangleCentre,
  type Vec3,
  type Verdict,
} from "@toolroom/model";
import { LEAST_DRAFT } from "../../analysis/draft.ts";
import { raysOf } from "../../rays.ts";
import { type Place, placeText, placeValues } from "../picked.ts";
import { withCornersParted } from "./corners.ts";
import type { Lean } from "./planes.ts";
import { shiftsFor } from "./shifts.ts";
import { untangled } from "./untangle.ts";
import { Facets, touching, type Wall, wallsOf } from "./walls.ts";

/** mm off a wall from which to look for what hides it. */
const STAND_OFF = 0.05;
/** mm. A smaller shift is rounding, and would only tip a level face. */
const STILL = 1e-5;
/** mm by which faces may pass through one another, as in a product that is read. */
const CROSSING = 0.01;

type Half = "cavity" | "core";

export interface DraftRequest extends Named {
  faces: number[];
  degrees: number;
  /** The half that is to leave each face, by its number, where a person has said. */
  halves: Record<number, Half | undefined>;
  /** Where the walls keep their size. */
  neutral: "parting" | "top" | "bottom";
}

/** What one request did to the product. */
export interface AddedDraft extends Named {
  degrees: number;
  /** mm² */
  area: number;
  /** The mm by which a wall has moved at the most. */
  most: number;
  /** On the largest of its walls, in the file's coordinates. */
  at: Vec3;
}

const refused = defineRules("error", "pick", {
  "draft-eats-face": (facts: Place & Facts<"degrees">) =>
    `${facts.name} is left out: with ${formatNumber(facts.degrees)}° a face or a wall would shrink to nothing at ${placeText(facts)}. Use less draft, or keep the size at the other end.`,
  "draft-tears-corner": (facts: Place) =>
    `${facts.name} is left out: the faces that meet at ${placeText(facts)} would no longer meet. Pick the faces beside it too, or keep the size at the other end.`,
});

const idle = defineRules("warning", "parting-edit", {
  "no-upright-wall": ({ name, degrees }: Facts<"degrees">) =>
    `${name} changes nothing: none of its faces has less than ${formatNumber(degrees)}° of draft. Remove it.`,
});

/** Positive if the cavity should form a wall. If both halves can reach it, the core takes a wall that faces another, as in a hole, or lies under the level. */
function cavityVote(facets: Facets, { triangles, slope }: Wall, tree: TriangleTree): number {
  const rays = raysOf(facets.mesh);
  let vote = 0;
  for (const triangle of triangles) {
    const normal = facets.normals[triangle] ?? [0, 0, 0];
    const from = add(triangleCentre(facets.mesh, triangle), scale(normal, STAND_OFF));
    const plastic = rays(from[0], from[1]);
    const hidden = Number(plastic.some(([, to]) => to < from[2])) - Number(plastic.some(([start]) => start > from[2]));
    const isInner = () =>
      [normal, ...ASIDE.map((turn) => turned(normal, turn))].every((way) => tree.exit(from, way) < Infinity);
    const drafted = Math.abs(slope) > Math.tan(toRadians(LEAST_DRAFT)) ? Math.sign(slope) : 0;
    // What is hidden outweighs what is only usual.
    vote += facets.areas[triangle] * (100 * hidden || drafted || (from[2] < 0 || isInner() ? -1 : 1));
  }
  return vote;
}

/** Radians to either side of a wall's normal. Out of a bay or past a rib, one of these ways leads into the open. */
const ASIDE = [-1.55, -1, -0.5, 0.5, 1, 1.55];
const turned = ([x, y]: Vec3, by: number): Vec3 => [
  x * Math.cos(by) - y * Math.sin(by),
  x * Math.sin(by) + y * Math.cos(by),
  0,
];

function leansOf(facets: Facets, { faces, degrees, halves, neutral }: DraftRequest): Map<number, Lean> {
  const tree = new TriangleTree(facets.mesh);
  // Walls that run smoothly into one another lean one way.
  const walls = touching(facets, wallsOf(facets, new Set(faces), degrees), "smoothly").flatMap((run) => {
    const said = run.map(({ face }) => halves[face]).find(Boolean);
    const isCavity = said ? said === "cavity" : run.reduce((sum, wall) => sum + cavityVote(facets, wall, tree), 0) > 0;
    const sign = isCavity ? 1 : -1;
    return run
      .filter(({ slope }) => !(sign * slope > 0 && hasDraft(toDegrees(Math.atan(slope)), degrees)))
      .map((wall) => ({ ...wall, to: sign * Math.tan(toRadians(degrees)) }));
  });
  const leans = new Map<number, Lean>();
  for (const set of [...groupBy(walls, ({ to }) => to).values()].flatMap((alike) =>
    touching(facets, alike, "anyhow"),
  )) {
    let [bottom, top] = [Infinity, -Infinity];
    for (const triangle of set.flatMap(({ triangles }) => triangles))
      for (const [, , z] of [0, 1, 2].map((k) => cornerPoint(facets.mesh, 3 * triangle + k)))
        [bottom, top] = [Math.min(bottom, z), Math.max(top, z)];
    const height = { top, bottom, parting: Math.min(top, Math.max(bottom, 0)) }[neutral];
    for (const { triangles, slope, to } of set)
      for (const triangle of triangles) leans.set(triangle, { from: slope, to, neutral: height });
  }
  return leans;
}

/**
 * Leans walls about a level plane by moving their vertices, so vertices and faces keep their numbers. `placement` stands
 * the product on its pull, with the parting level at Z = 0. A finding's place is in those coordinates.
 */
export function addDraft(
  mesh: Mesh,
  faceOf: ArrayLike<number>,
  placement: Frame,
  request: DraftRequest,
): { mesh: Mesh; faces: Uint32Array; added: AddedDraft; walls: (Lean & { at: Vec3 })[] } | Finding {
  const { id, name, degrees } = request;
  const facets = new Facets(placeMesh(mesh, placement), faceOf);
  const leans = leansOf(facets, request);
  const largest = leastBy([...leans.keys()], (triangle) => -facets.areas[triangle]);
  if (largest === undefined) return idle("no-upright-wall", [request], { degrees });
  const eaten = (at: Vec3) => refused("draft-eats-face", [request], { ...placeValues(at), degrees }, { at });

  const moves = shiftsFor(facets, leans);
  const parted = withCornersParted(facets, moves);
  if (Array.isArray(parted)) return refused("draft-tears-corner", [request], placeValues(parted), { at: parted });
  const moved = untangled(parted, moves);
  if (Array.isArray(moved)) return eaten(moved);
  const { indices, shifts } = moved;
  const [positions, toFile] = [new Float32Array(parted.mesh.positions.length), invert(placement)];
  positions.set(mesh.positions);
  for (const [i, vertex] of moves.stuck.entries())
    positions.set(pointAt(positions, vertex), mesh.positions.length + 3 * i);
  for (const [vertex, shift] of shifts) {
    const inFile = placeDirection(toFile, shift).map((mm) => (Math.abs(mm) < STILL ? 0 : mm)) as Vec3;
    positions.set(add(pointAt(positions, vertex), inFile), 3 * vertex);
  }
  const crossings = selfCrossings(placeMesh({ positions, indices }, placement), CROSSING, 50);
  if (crossings.length > 0 && crossings.length > selfCrossings(facets.mesh, CROSSING, 50).length)
    return eaten(crossings[0][0]);

  let [area, most] = [0, 0];
  for (const [triangle, { from, to, neutral }] of leans) {
    area += facets.areas[triangle];
    for (const k of [0, 1, 2])
      most = Math.max(most, Math.abs((to - from) * (cornerPoint(facets.mesh, 3 * triangle + k)[2] - neutral)));
  }
  return {
    mesh: { positions, indices },
    faces: Uint32Array.from(parted.faceOf),
    added: { id, name, degrees, area, most, at: triangleCentre(mesh, largest) },
    walls: [...groupBy([...leans], ([triangle]) => faceOf[triangle]).values()].map((wall) => {
      const [triangle, lean] = leastBy(wall, ([each]) => -facets.areas[each]) ?? wall[0];
      return { ...lean, at: triangleCentre(facets.mesh, triangle) };
    }),
  };
}

/** The line of the mouldability report that tells the customer of it. */
export function draftVerdicts(added: AddedDraft[]): Verdict[] {
  if (added.length === 0) return [];
  const amounts = added.map(({ degrees, area }) => `${formatNumber(degrees)}° on ${formatNumber(area, 0)} mm²`);
  const most = formatNumber(Math.max(...added.map((each) => each.most)), 2);
  const message = `Draft was added for the mould, and is not in the product's file: ${amounts.join(", ")} of wall. The moulding will differ from the file by up to ${most} mm there.`;
  return [{ code: "added-draft", title: "Added draft", grade: "amber", message, map: "draft", at: added[0].at }];
}
