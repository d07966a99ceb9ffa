import { cornersOf, FACE_AXES, type Milling, type Slanted } from "@toolroom/drawings";
import { formSolid, meshBox, toMesh, verticalRays, withKernel } from "@toolroom/geometry";
import {
  add,
  axisAlong,
  type Box,
  boxCentre,
  boxSize,
  cornerPoint,
  cross,
  dot,
  type Face,
  type Form,
  type Frame,
  formatNumber,
  formBox,
  formFrame,
  IDENTITY,
  localPoint,
  type Mesh,
  norm,
  type Point2,
  placeBox,
  placePoint,
  scale,
  subtract,
  toDegrees,
  unionBox,
  type Vec3,
} from "@toolroom/model";
import type { Rays } from "../../steel/sides.ts";
import { fitText, type NamedPocket } from "./cuts.ts";

/** mm to either side of a facet at which it is asked whether that is in the pocket. */
const ASIDE = 0.004;

interface Facet {
  corners: Vec3[];
  centre: Vec3;
  normal: Vec3;
}

interface Surveyed {
  facets: Facet[];
  box: Box;
  rays: Rays;
}

export function facetsOf(mesh: Mesh): Facet[] {
  const facets: Facet[] = [];
  for (let i = 0; i < mesh.indices.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => cornerPoint(mesh, i + k));
    const twice = cross(subtract(b, a), subtract(c, a));
    if (norm(twice) > 1e-3)
      facets.push({
        corners: [a, b, c],
        centre: scale(add(add(a, b), c), 1 / 3),
        normal: scale(twice, 1 / norm(twice)),
      });
  }
  return facets;
}

/** The part's facets that a pocket made. It has none where it lies in steel that others have taken. */
function wallsOf(cut: NamedPocket, facets: Facet[]): { walls: Facet[]; room: Box } {
  const mesh = withKernel((kernel) => toMesh(formSolid(kernel, cut)));
  const [room, rays] = [meshBox(mesh), verticalRays(mesh)];
  const isIn = ([x, y, z]: Vec3) => rays(x, y).some(([from, to]) => z > from && z < to);
  const isNear = (at: Vec3) => at.every((mm, k) => mm > room.min[k] - ASIDE && mm < room.max[k] + ASIDE);
  const walls = facets.filter(
    ({ centre, normal }) =>
      isNear(centre) && isIn(add(centre, scale(normal, ASIDE))) && !isIn(add(centre, scale(normal, -ASIDE))),
  );
  return { walls, room };
}

const ownBox = (form: Form) => formBox({ ...form, frame: undefined });
const sizes = (...all: number[]) => all.map((mm) => formatNumber(mm)).join(" × ");

/** A round pocket with a flat for a keyed head: its outline lies on a circle about its axis, and a longer side closes it. */
function keyedCircle(form: Form): { centre: Point2; radius: number } | undefined {
  if (form.kind !== "prism" || form.purpose !== "pocket") return undefined;
  const { outline } = form;
  const [circle] = cornersOf(outline);
  const isOn = ([x, y]: Point2) => Math.abs(Math.hypot(x, y) - circle.radius) < 1e-6;
  const side = (k: number) => Math.hypot(...[0, 1].map((i) => (outline.at(k)?.[i] ?? 0) - outline[0][i]));
  return circle && side(-1) > 1.01 * side(1) && outline.every(isOn) ? circle : undefined;
}

/** Across its own Z. */
function sectionOf(form: Form): string {
  const [width, length] = boxSize(ownBox(form));
  if (form.kind === "ball") return `Sphere R${formatNumber(form.radius)}`;
  if (form.kind === "hexagon") return `Hexagon, ${formatNumber(form.flats)} across flats`;
  if (form.kind === "ring" || form.kind === "round") {
    const diameters = (form.kind === "ring" ? form.section : form.profile).map(([diameter]) => diameter);
    const [least, most] = [Math.min(...diameters), Math.max(...diameters)].map((mm) => `Ø${formatNumber(mm)}`);
    // A runner's ends are rounded.
    const isEven =
      least === most || (form.kind === "round" && diameters[0] === diameters.at(-1) && diameters[0] < width);
    return form.kind === "ring" ? `Groove, ${least} to ${most}` : isEven ? most : `${least} to ${most}`;
  }
  if (form.kind !== "prism") return sizes(width, length);
  const [corners, keyed] = [cornersOf(form.outline), keyedCircle(form)];
  if (keyed) {
    const { centre, radius } = keyed;
    const ends = [form.outline[0], form.outline[form.outline.length - 1]];
    const flat = Math.hypot(...[0, 1].map((k) => (ends[0][k] + ends[1][k]) / 2 - centre[k]));
    return `Ø${formatNumber(2 * radius, 2)}, flat ${formatNumber(flat, 2)} from its centre`;
  }
  return `${sizes(width, length)}, ${corners.length > 0 ? `corners R${formatNumber(corners[0].radius)}` : "shaped as drawn"}`;
}

function shapeOf(form: Form, placed: Frame, axis: number): string {
  const ways = [placed.x, placed.y, placed.z];
  const turned = ways.find((way) => axisAlong(way) < 0);
  const lies = form.kind === "block" || axisAlong(placed.z) === axis ? turned : axisAlong(placed.z) < 0 && placed.z;
  const degrees = lies && toDegrees(Math.atan2(lies[(axis + 2) % 3], lies[(axis + 1) % 3]));
  const turn =
    typeof degrees === "number" && form.kind !== "ring" ? `, at ${formatNumber((degrees + 360) % 180, 2)}°` : "";
  if (form.kind === "ball") return sectionOf(form);
  if (form.kind === "prism" && axisAlong(placed.z) !== axis && form.purpose !== "melt") return "To the 3D model";
  if (form.kind === "block")
    return lies ? sizes(...boxSize(ownBox(form)).filter((_, k) => axisAlong(ways[k]) !== axis)) + turn : "Rectangle";
  return `${axisAlong(placed.z) === axis ? "" : "Channel "}${sectionOf(form)}${turn}`;
}

/** Its axis, between the heights at which it has walls. */
function slantedOf(cut: NamedPocket, placed: Frame, walls: Facet[]): Slanted {
  const { form, use } = cut;
  const own = ownBox(form);
  const [x, y] = boxCentre(own);
  const corners = walls.flatMap(({ corners }) => corners);
  const alongAt = (z: number) => (z - placePoint(placed, [x, y, 0])[2]) / placed.z[2];
  const heights = [-1, 1].map((way) => way * corners.reduce((most, [, , z]) => Math.max(most, way * z), -Infinity));
  const reach = corners.map((corner) => localPoint(placed, corner)[2]);
  const limits = heights.map(alongAt).sort((a, b) => a - b);
  // A blind end is where the form itself ends, however its rim leans.
  const ends = [
    reach.some((mm) => Math.abs(mm - own.min[2]) < ASIDE) ? own.min[2] : Math.max(own.min[2], limits[0]),
    reach.some((mm) => Math.abs(mm - own.max[2]) < ASIDE) ? own.max[2] : Math.min(own.max[2], limits[1]),
  ];
  const [to, from] = ends.map((along) => placePoint(placed, [x, y, along])).sort((a, b) => a[2] - b[2]);
  return {
    shape: sectionOf(form),
    from,
    to,
    use,
    fit: fitText(cut, form.kind === "round" ? boxSize(own)[0] : undefined),
  };
}

/** What a pocket that is no drilled hole leaves in the part, if anything. `face` is the side that it is milled from. */
export function pocketOf(
  cut: NamedPocket,
  face: Face | undefined,
  { facets, box: part, rays }: Surveyed,
): Milling | Slanted | undefined {
  const { form, frame, key, use } = cut;
  const { walls, room } = wallsOf(cut, facets);
  if (walls.length === 0) return undefined;
  const placed = formFrame(cut);
  const isTilted = [placed.x, placed.y, placed.z].every((way) => axisAlong(way) !== 2);
  if (isTilted && form.kind !== "ball" && Math.abs(placed.z[2]) > 0.05) return slantedOf(cut, placed, walls);

  const [axis, sense] = FACE_AXES[face ?? "top"];
  const made = unionBox(walls.flatMap(({ corners }) => corners.map((at) => ({ min: at, max: at }))));
  const isSquare = [placed.x, placed.y].every((way) => axisAlong(way) >= 0);
  const centre = placePoint(placed, boxCentre(ownBox(form)));
  const isRound =
    form.kind === "ball" || (axisAlong(placed.z) === axis && (form.kind === "round" || form.kind === "ring"));
  const isTurned = form.kind === "block" && !isSquare;
  const nominal = isSquare ? placeBox(frame, formBox(form)) : room;
  const within = (end: "min" | "max", pick: (...all: number[]) => number) =>
    nominal[end].map((mm, k) =>
      pick(mm, part[end][k], ...(k === axis && made.max[k] - made.min[k] > ASIDE ? [made[end][k]] : [])),
    ) as Vec3;
  const outward = IDENTITY[(["x", "y", "z"] as const)[axis]];
  const hasFloor = walls.some(({ normal }) => sense * dot(normal, outward) > 0.1);
  return {
    key,
    face,
    box: { min: within("min", Math.max), max: within("max", Math.min) },
    isThrough: face !== undefined && !hasFloor && rays(axis, boxCentre(nominal)).length === 0,
    isSquare: isSquare && form.kind === "block",
    shape: shapeOf(form, placed, axis),
    centre: isRound || isTurned ? centre : keyedCircle(form) && placePoint(placed, [form.x, form.y, 0]),
    fit: fitText(cut),
    use,
  };
}
