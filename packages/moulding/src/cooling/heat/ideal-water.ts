// Water that no pin or screw is in the way of. What stays hot with it is too slender to be cooled by water.
import { meshBox } from "@toolroom/geometry";
import { type Box, boxCentre, boxSize, IdentityMemo, type Mesh, type Vec3 } from "@toolroom/model";
import { cool } from "@toolroom/simulation";
import type { Bore } from "../bore.ts";
import { headroomOf } from "../headroom.ts";
import { HALVES, levelOf, type Side, wayOf } from "../sides.ts";
import { coarseBlock } from "./coarse.ts";
import type { Heating } from "./heating.ts";
import { flowFor, lineOf } from "./water.ts";

/** mm: a thin baffle's bore, and the usual steel between it and the plastic. */
const THINNEST = { radius: 4, steel: 8 };
/** The narrowest steel that takes it, in mm. */
export const NARROWEST = 2 * (THINNEST.radius + THINNEST.steel);
/** mm between lines and between baffles; and how many places along the product's longer side are tried for one. */
const PITCH = { lines: 32, baffles: 16 };
const TRIED = 30;

/** Bores in which water flows. Those that stand upright are baffles. */
export type Water = Record<Side, Bore[]>;

/** The °C at each spot of an impression, with one circuit in each half. */
export function spotsWith(mesh: Mesh, { metals, running, watts }: Heating, water: Water): Float64Array {
  const circuits = HALVES.filter((side) => water[side].length > 0).map((side) => {
    const flow = flowFor(2 * Math.min(...water[side].map(({ radius }) => radius)), watts, running.water);
    return { flow, lines: water[side].map((bore) => lineOf(bore, bore.from[2] !== bore.to[2], flow, running.water)) };
  });
  return cool(coarseBlock(mesh, metals), circuits, running).spots;
}

const evenly = (middle: number, span: number, count: number) =>
  Array.from({ length: count }, (_, i) => middle + (span * (i - (count - 1) / 2)) / count);

/** An even row of lines behind each half. */
export function evenWater(box: Box): Water {
  const [width] = boxSize(box);
  const xs = evenly(
    boxCentre(box)[0],
    Math.max(width, 1.5 * PITCH.lines),
    Math.max(2, Math.round(width / PITCH.lines)),
  );
  const linesIn = (side: Side) => {
    const z = levelOf(box, side, NARROWEST / 2);
    const [near, far] = [box.min[1] - NARROWEST / 2, box.max[1] + NARROWEST / 2];
    return xs.map((x): Bore => ({ from: [x, near, z], to: [x, far, z], radius: THINNEST.radius }));
  };
  return { cavity: linesIn("cavity"), core: linesIn("core") };
}

/** Those that reach furthest are taken first. */
function bafflesIn(box: Box, side: Side, half: Mesh): Bore[] {
  const [headroom, way, z] = [headroomOf[side](half), wayOf(side), levelOf(box, side, NARROWEST / 2)];
  const spans = boxSize(box).map((mm) => mm + 1.5 * NARROWEST);
  const step = Math.max(spans[0], spans[1]) / TRIED;
  // An odd count, so that one is in the middle.
  const [xs, ys] = [0, 1].map((k) => evenly(boxCentre(box)[k], spans[k], Math.ceil(spans[k] / step) | 1));
  const tips = xs.flatMap((x) => ys.map((y): Vec3 => [x, y, headroom(x, y, THINNEST.radius, THINNEST.steel)]));
  // Of those that reach as far, the outer ones are nearer to the walls.
  const merit = ([x, y, top]: Vec3) => way * top + Math.hypot(x, y) / 10;
  const taken: Vec3[] = [];
  for (const tip of tips.sort((a, b) => merit(b) - merit(a)))
    if (
      way * (tip[2] - z) > THINNEST.steel &&
      taken.every(([x, y]) => Math.hypot(x - tip[0], y - tip[1]) >= PITCH.baffles)
    )
      taken.push(tip);
  return taken.map((to) => ({ from: [to[0], to[1], z], to, radius: THINNEST.radius }));
}

const ideals = new IdentityMemo<{ water: Water; celsius: Float64Array }>();

/** Even lines and a baffle wherever one fits, and the °C at each spot with them. */
export function idealWater(mesh: Mesh, halves: Record<Side, Mesh>, heating: Heating) {
  return ideals.get(mesh, [halves.cavity, halves.core, JSON.stringify(heating)], () => {
    const box = meshBox(mesh);
    const water = evenWater(box);
    for (const side of HALVES) water[side].push(...bafflesIn(box, side, halves[side]));
    return { water, celsius: spotsWith(mesh, heating, water) };
  });
}
