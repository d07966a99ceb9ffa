import { TriangleTree } from "@toolroom/geometry";
import {
  areaVectors,
  defineProductRules,
  defineRules,
  dot,
  type Facts,
  type Finding,
  formatNumber,
  leastBy,
  type Mesh,
  memoized,
  norm,
  placePoint,
  THE_PRODUCT,
  toDegrees,
  triangleCentre,
} from "@toolroom/model";
import { GATE_MARK, mm, type ShowFaces, showFacesOf, weldsOn } from "@toolroom/moulding";
import { insertsFrame } from "../mould.ts";
import type { Evidence, SolidCheck } from "./solid-check.ts";

const gated = defineRules(({ isSlight }) => (isSlight ? "note" : "warning"), "show-face", {
  gate: ({ name }: Facts<never, { isSlight: boolean }>) =>
    `${name} leaves its mark on a show face. Gate at the rim or on a hidden face, or change the show faces under the job.`,
});

/** Of the outside, the rim is where a gate belongs, and the dot of a pin gate or a hot tip is usually accepted. */
function gatesOnShow({ assembly, feed }: Evidence, show: ShowFaces): Finding[] {
  return (feed.gates[0] ?? []).flatMap(({ channel, at }) => {
    const part = assembly.instance(channel);
    const isAtRim = part && assembly.value(part.object.id, "bearing") !== undefined;
    const isPicked = show.isPicked(at, GATE_MARK);
    if (!part || !(isPicked || (!isAtRim && show.isOutside(at)))) return [];
    return gated("gate", [part], {}, { at, isSlight: !isPicked && part.role === "gate" });
  });
}

const welded = defineProductRules(({ isPicked }) => (isPicked ? "warning" : "note"), "show-face", {
  weld: ({ length }: Facts<"length", { isPicked: boolean }>) =>
    `About ${mm(length)} of weld line lies on show faces. Move the gate, even out the walls, or move the holes that part the melt.`,
});

/** mm. A coarse fill cannot tell a shorter line from none. */
const SHORTEST_WELD = 2;

function weldsOnShow({ feed }: Evidence, show: ShowFaces): Finding[] {
  const lines = feed.flow?.figures.weldLines ?? [];
  const picked = weldsOn(lines, show.isBehindPicked);
  const isPicked = picked.length >= SHORTEST_WELD;
  const { length, at } = isPicked ? picked : weldsOn(lines, show.isOutside);
  if (length < SHORTEST_WELD) return [];
  return [welded("weld", [THE_PRODUCT], { length: Math.round(length) }, { at, excess: length, isPicked })];
}

const scuffed = defineProductRules("warning", "texture", {
  draft: ({ name, area, least, needs, depth }: Facts<"area" | "least" | "needs" | "depth">) =>
    `${name}: ${formatNumber(area, 0)} mm² has as little as ${formatNumber(least, 1)}° of draft, and a texture ${formatNumber(depth)} mm deep needs ${formatNumber(needs, 1)}°. Add draft, or choose a finer texture.`,
});

/** General practice: mm of texture for each degree of draft beyond the plastic's own. */
const PER_DEGREE = 0.025;
/** Degrees by which the facets of a true face miss its draft, and the mm² that are put down to them. */
const FACETS = { degrees: 0.05, area: 1 };

const treeOf = memoized((mesh: Mesh) => new TriangleTree(mesh));

/** Each face is judged along the way that its own steel leaves: a side core's, or the pull. */
function texturesRelease({ assembly, formed }: Evidence, { picked }: ShowFaces): Finding[] {
  const sideCores = formed?.inserts.split.sideCores ?? [];
  return picked.flatMap(({ feature, faces }) => {
    const depth = assembly.value(feature.id, "depth");
    if (!depth || !formed) return [];
    const needs = formed.product.plastic.draft[0] + depth / PER_DEGREE;
    const steep = areaVectors(faces).flatMap((vector, triangle) => {
      const [at, area] = [triangleCentre(faces, triangle), norm(vector)];
      const way = sideCores.find(({ mesh }) => treeOf(mesh).nearest(at, 0.02))?.direction ?? [0, 0, 1];
      const along = Math.abs(dot(vector, way));
      const draft = toDegrees(Math.asin(Math.min(1, along / area)));
      return draft < needs - FACETS.degrees ? { at, area, draft } : [];
    });
    const [area, worst] = [steep.reduce((sum, each) => sum + each.area, 0), leastBy(steep, ({ draft }) => draft)];
    if (!worst || area < FACETS.area) return [];
    return scuffed("draft", [feature], { area, least: worst.draft, needs, depth }, { at: worst.at, excess: area });
  });
}

/** Gates and weld lines on show faces, and textures that would scuff. */
export const showFacesClean: SolidCheck = (evidence) => {
  const [show, frame] = [showFacesOf(evidence.assembly), insertsFrame(evidence.assembly)];
  if (show.picked.length === 0 && !show.hasOutside) return [];
  return [gatesOnShow, weldsOnShow, texturesRelease]
    .flatMap((each) => each(evidence, show))
    .map((finding) => ({ ...finding, at: finding.at && placePoint(frame, finding.at) }));
};
