import { type Assembly, FEATURE_KINDS, type Impression } from "@toolroom/assembly";
import {
  defineRules,
  type Facts,
  type Feature,
  type Finding,
  formatNumber,
  IdentityMemo,
  type Mesh,
  type Named,
  objectsOf,
  type Pickable,
  placePoint,
  SAME_PLACE,
  type Vec3,
} from "@toolroom/model";

/** What a feature's picks are on today's product, in the inserts' coordinates. Two of the three are empty. */
export interface Picked extends Named {
  feature: Feature;
  /** The triangles of its faces, among all of the impression's positions. */
  faces: Mesh;
  edges: Vec3[][];
  points: Vec3[];
  /** Of those that are gone or have moved. */
  findings: Finding[];
}

export type Place = Facts<"x" | "y" | "z">;
export const placeValues = ([x, y, z]: Vec3) => ({ x, y, z });
export const placeText = ({ x, y, z }: Place): string =>
  `X ${formatNumber(x, 1)}, Y ${formatNumber(y, 1)}, Z ${formatNumber(z, 1)}`;

const NOUNS: Record<Pickable, string> = { faces: "face", edges: "edge", points: "point" };

const lost = defineRules("error", "pick", {
  gone: (facts: Place & { noun: string; others: number }) =>
    `${facts.name}: the ${facts.noun} picked at ${placeText(facts)} is no longer on the product${facts.others > 0 ? `, nor are ${facts.others} more` : ""}. Pick again, or remove it.`,
});

const followed = defineRules("note", "pick", {
  moved: (facts: Place & Facts<"by", { noun: string }>) =>
    `${facts.name}: the ${facts.noun} picked at ${placeText(facts)} has moved by ${formatNumber(facts.by, 1)} mm, and the pick has followed it.`,
});

type Source = Pick<Impression, "mesh" | "source">;

const PICKED = new IdentityMemo<Picked | undefined>();

/** Finds a feature's picks again. Nothing, if it takes none or the product's geometry is not here. */
export const pickedBy = (feature: Feature, on: Source): Picked | undefined =>
  PICKED.get(feature, [on.mesh, on.source], () => findPicks(feature, on));

function findPicks(feature: Feature, { mesh, source }: Source): Picked | undefined {
  const what = FEATURE_KINDS.get(feature.kind)?.picks;
  if (!what || !mesh || !source) return undefined;
  const { faces: product, toImpression } = source;
  const find = { faces: product.findFace, edges: product.findEdge, points: product.findPoint }[what].bind(product);
  // In the order of their keys, which is the same on every machine.
  const picks = Object.entries(feature.picks ?? {})
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, landmark]) => ({
      landmark,
      at: placePoint(toImpression, product.placeOf(landmark).at),
      found: find(landmark),
    }));
  const numbers = (of: Pickable) =>
    of === what ? [...new Set(picks.flatMap(({ found }) => found?.number ?? []))] : [];
  const corners = numbers("faces")
    .flatMap((face) => product.faces[face].triangles)
    .flatMap((triangle) => [...mesh.indices.subarray(3 * triangle, 3 * triangle + 3)]);
  const points = what === "points" ? picks.flatMap(({ landmark }) => product.findPoint(landmark) ?? []) : [];

  const [findings, noun]: [Finding[], string] = [[], NOUNS[what]];
  const [gone, ...others] = picks.filter(({ found }) => !found);
  if (gone) findings.push(lost("gone", [feature], placeValues(gone.at), { at: gone.at, noun, others: others.length }));
  const [{ at, by } = { at: undefined, by: 0 }] = picks
    .map(({ at, found }) => ({ at, by: found?.moved ?? 0 }))
    .sort((a, b) => b.by - a.by);
  if (at && by > SAME_PLACE) findings.push(followed("moved", [feature], { ...placeValues(at), by }, { at, noun }));
  return {
    id: feature.id,
    name: feature.name,
    feature,
    faces: { positions: mesh.positions, indices: Uint32Array.from(corners) },
    edges: numbers("edges").map((edge) => product.pathOf(product.edges[edge], mesh)),
    points: points.map((point) => placePoint(toImpression, point.at)),
    findings,
  };
}

/** The features of these kinds, or of any, that are in force. */
export const featuresInForce = (assembly: Assembly, ...kinds: string[]): Feature[] =>
  objectsOf(assembly.design, "feature").filter(
    ({ id, kind }) =>
      (kinds.length === 0 || kinds.includes(kind)) && !assembly.isSuppressed(id) && !assembly.faults.has(id),
  );

/** What the features of these kinds, or of any, have picked. */
export const picksIn = (assembly: Assembly, ...kinds: string[]): Picked[] =>
  featuresInForce(assembly, ...kinds).flatMap((feature) => pickedBy(feature, assembly.impression ?? {}) ?? []);
