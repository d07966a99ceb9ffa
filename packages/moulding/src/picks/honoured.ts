import type { VerticalRays } from "@toolroom/geometry";
import {
  add,
  areaVector,
  type Box,
  cornerPoint,
  defineRules,
  distance,
  type Facts,
  type Finding,
  formatNumber,
  lerp,
  type Mesh,
  type Named,
  norm,
  normalize,
  offSegment,
  scale,
  triangleCentre,
  unlessRefused,
  type Vec3,
} from "@toolroom/model";
import { raysOf } from "../rays.ts";
import { STEEPEST } from "../split/parting-line.ts";
import { MISS } from "../split/sheet-field.ts";
import { fieldOf } from "../split/sheet-line.ts";
import { sideGivenBy } from "./guides.ts";
import { type Picked, type Place, placeText, placeValues } from "./picked.ts";

/** mm off a face at which steel is looked for: past the noise of its facets, and before a steep shut-off has risen. */
const STAND_OFFS = [0.02, 0.001];
/** mm² of a face that may be in the wrong half, through the noise of its facets. */
const SLIVER = 0.5;
/** Of a long edge, only so many places are tried. */
const MOST_PLACES = 300;

const ELSEWHERE = "Another change to the split, or the wall's own shape, leads the line elsewhere.";

const refused = defineRules("error", "pick", {
  "face-locks": (facts: Place & { side: string }) =>
    `${facts.name} would lock the mould: at ${placeText(facts)} the product is in the way of the ${facts.side}. Take that face out of it, or change the pull.`,
  "face-elsewhere": (facts: Place & { side: string }) =>
    `${facts.name} is not followed: the ${facts.side} does not form the face at ${placeText(facts)}. ${ELSEWHERE}`,
  "line-locks": (facts: Place) =>
    `${facts.name} would lock the mould: seen along the pull, ${placeText(facts)} is neither on the product's outline nor on the rim of a through hole, so the halves cannot meet there. Take that pick away, or change the pull.`,
  "line-elsewhere": (facts: Place) =>
    `${facts.name} is not followed: the halves do not meet at ${placeText(facts)}. ${ELSEWHERE}`,
});

/** The halves before any side action is cut from them, and the closed lines on which they meet the product. */
export interface Parted {
  product: Mesh;
  cavity: Mesh;
  core: Mesh;
  lines: Vec3[][];
}

const holds = (rays: VerticalRays, [x, y, z]: Vec3) => rays(x, y).some(([from, to]) => from <= z && z <= to);

const isNear = (lines: Vec3[][], at: Vec3, reach: number) =>
  lines.some((line) => line.some((to, i) => offSegment(at, line.at(i - 1) ?? to, to) <= reach));

function faceAstray(picked: Picked, { product, lines, ...halves }: Parted): Finding | undefined {
  const [{ faces }, side] = [picked, sideGivenBy(picked)];
  const [plastic, steel] = [raysOf(product), raysOf(halves[side])];
  const astray: { at: Vec3; area: number }[] = [];
  for (let triangle = 0; triangle < faces.indices.length / 3; triangle++) {
    const [area, centre] = [areaVector(faces, triangle), triangleCentre(faces, triangle)];
    for (let k = 0; k < 3 && norm(area) > 0; k++) {
      const on = lerp(centre, cornerPoint(faces, 3 * triangle + k), 0.8);
      const off = STAND_OFFS.map((mm) => add(on, scale(normalize(area), mm)));
      if (off.every((at) => !holds(steel, at) && !holds(plastic, at)))
        astray.push({ at: off[0], area: norm(area) / 3 });
    }
  }
  let sum = 0;
  for (const { at, area } of astray.sort((a, b) => b.area - a.area)) {
    sum += isNear(lines, at, MISS) ? 0 : area;
    if (sum <= SLIVER) continue;
    const isHidden = plastic(at[0], at[1]).some(([from, to]) => (side === "cavity" ? from > at[2] : to < at[2]));
    return refused(isHidden ? "face-locks" : "face-elsewhere", [picked], placeValues(at), { at, side });
  }
  return undefined;
}

function lineAstray(picked: Picked, { lines }: Parted): Finding | undefined {
  const onEdges = picked.edges.flatMap((path) =>
    path.slice(1).flatMap((to, i) => {
      const rise = Math.abs(to[2] - path[i][2]);
      // A sheer step in the line is given draft, where the wall beside it allows.
      const reach = rise > 0.99 * distance(path[i], to) ? MISS + rise / STEEPEST : MISS;
      return [0.5, 0.1, 0.9].map((share) => ({ at: lerp(path[i], to, share), reach }));
    }),
  );
  const stride = Math.ceil(onEdges.length / MOST_PLACES);
  const places = [...onEdges.filter((_, i) => i % stride === 0), ...picked.points.map((at) => ({ at, reach: MISS }))];
  const { at } = places.find((place) => !isNear(lines, place.at, place.reach)) ?? {};
  if (!at) return undefined;
  const flat = ([x, y]: Vec3): Vec3 => [x, y, 0];
  const isOnOutline = isNear(
    lines.map((line) => line.map(flat)),
    flat(at),
    MISS,
  );
  return refused(isOnOutline ? "line-elsewhere" : "line-locks", [picked], placeValues(at), { at });
}

const ramped = defineRules("note", "pick", {
  "surface-ramped": ({ name, by }: Facts<"by">) =>
    `${name} is up to ${formatNumber(by, 1)} mm off the main level at the inserts' edge, so a ramp leads back to that level before it.`,
});

/** A note, if a file's surface is not followed out to the edge of the block, which is always at Z = 0. */
export function rampedBack(surface: Named & { mesh: Mesh }, { min, max }: Box): Finding | undefined {
  const field = fieldOf({ ...surface, role: "file" }, []);
  const rim = [0, 0.25, 0.5, 0.75, 1].flatMap((share) => {
    const [x, y] = lerp(min, max, share);
    return [
      [x, min[1]],
      [x, max[1]],
      [min[0], y],
      [max[0], y],
    ];
  });
  const by = Math.max(...rim.map(([x, y]) => Math.abs(unlessRefused(() => field?.over(x, y)) ?? 0)));
  return by > MISS ? ramped("surface-ramped", [surface], { by }) : undefined;
}

/** An error, if the finished split is not as a pick asks. It knows nothing of how the line was led. */
export const unhonoured = (picked: Picked, parted: Parted): Finding | undefined =>
  picked.faces.indices.length > 0 ? faceAstray(picked, parted) : lineAstray(picked, parted);
