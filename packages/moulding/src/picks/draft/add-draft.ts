import { placeMesh, selfCrossings } from "@toolroom/geometry";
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
import { TriangleTree } from "../../analysis/triangle-tree.ts";
import { raysOf } from "../../rays.ts";
import { type Place, placeText, placeValues } from "../picked.ts";
import { type Lean, shiftsFor } from "./shifts.ts";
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
    `${facts.name} is left out: the faces that meet at ${placeText(facts)} would no longer meet. Pick the faces beside it too.`,
});

const idle = defineRules("warning", "parting-edit", {
  "no-upright-wall": ({ name, degrees }: Facts<"degrees">) =>
    `${name} changes nothing: none of its faces has less than ${formatNumber(degrees)}° of draft. Remove it.`,
});

/** The half that can reach a wall. If both can: the core for a wall that faces another, as in a hole, or lies under the level. */
function usualHalf(facets: Facets, { triangles, slope }: Wall, tree: TriangleTree): Half {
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
  return vote > 0 ? "cavity" : "core";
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
  const said = new Set(faces.map((face) => halves[face]));
  const walls = wallsOf(facets, new Set(faces), degrees).flatMap((wall) => {
    const half = halves[wall.face] ?? (said.size === 1 ? [...said][0] : undefined) ?? usualHalf(facets, wall, tree);
    const sign = half === "cavity" ? 1 : -1;
    const isDrafted = sign * wall.slope > 0 && hasDraft(toDegrees(Math.atan(wall.slope)), degrees);
    return isDrafted ? [] : { ...wall, to: sign * Math.tan(toRadians(degrees)) };
  });
  const leans = new Map<number, Lean>();
  for (const set of [...groupBy(walls, ({ to }) => to).values()].flatMap((alike) => touching(facets, alike))) {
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
): { mesh: Mesh; added: AddedDraft } | Finding {
  const { id, name, degrees } = request;
  const facets = new Facets(placeMesh(mesh, placement), faceOf);
  const leans = leansOf(facets, request);
  const largest = leastBy([...leans.keys()], (triangle) => -facets.areas[triangle]);
  if (largest === undefined) return idle("no-upright-wall", [request], { degrees });
  const eaten = (at: Vec3) => refused("draft-eats-face", [request], { ...placeValues(at), degrees }, { at });

  const { shifts, stuck } = shiftsFor(facets, leans);
  if (stuck !== undefined) {
    const at = pointAt(facets.mesh.positions, stuck);
    return refused("draft-tears-corner", [request], placeValues(at), { at });
  }
  const indices = untangled(facets, shifts);
  if (Array.isArray(indices)) return eaten(indices);
  const [positions, toFile] = [mesh.positions.slice(), invert(placement)];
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
  return { mesh: { positions, indices }, added: { id, name, degrees, area, most, at: triangleCentre(mesh, largest) } };
}

/** The line of the mouldability report that tells the customer of it. */
export function draftVerdicts(added: AddedDraft[]): Verdict[] {
  if (added.length === 0) return [];
  const amounts = added.map(({ degrees, area }) => `${formatNumber(degrees)}° on ${formatNumber(area, 0)} mm²`);
  const most = formatNumber(Math.max(...added.map((each) => each.most)), 2);
  const message = `Draft was added for the mould, and is not in the product's file: ${amounts.join(", ")} of wall. The moulding will differ from the file by up to ${most} mm there.`;
  return [{ code: "added-draft", title: "Added draft", grade: "amber", message, map: "draft", at: added[0].at }];
}
