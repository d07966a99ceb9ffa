// Whether the product can be forced over the steel in an undercut, and with what strain and force.

import { meshBox, type VerticalRays } from "@toolroom/geometry";
import {
  areaVectors,
  boxSize,
  cornerPoint,
  distance,
  type Mesh,
  type Process,
  toDegrees,
  triangleCentre,
  type Vec3,
  withoutPart,
} from "@toolroom/model";
import { spreadOver } from "../../analysis/scatter.ts";
import { raysOf } from "../../rays.ts";
import { measureUndercut } from "../../split/undercut-depth.ts";
import { FILM_DEPTH } from "../../split/undercuts.ts";
import { boreAcross, type Closed, isFinger, ribNear, type Section, sectionAt } from "./section.ts";

/** Degrees from the pull: the steepest ramp that lets go, and where a floor counts as a square ledge. */
export const STEEPEST_RAMP = 50;
const LEDGE = 80;
/** The share of a floor that may be ledge: a half-round bead has a sixth. */
const MOST_LEDGE = 0.2;
const SECTIONS = 16;
/** mm. A narrower facet is part of a film. */
const NARROWEST = 0.005;

export type Hindrance = Closed | "square" | "backed";

export interface Stripping {
  /** As a fraction. */
  strain: number;
  /** N along the pull. */
  force: number;
}

interface Floor {
  at: Vec3;
  way: Vec3;
  /** mm², seen along the pull and across it. */
  plan: number;
  side: number;
}

function floorsOf(mesh: Mesh): Floor[] {
  return areaVectors(mesh).flatMap(([x, y, z], triangle) => {
    if (z >= 0) return [];
    const [a, b, c] = [0, 1, 2].map((k) => withoutPart(cornerPoint(mesh, 3 * triangle + k), [0, 0, 1]));
    if (-z <= NARROWEST * Math.max(distance(a, b), distance(b, c), distance(c, a))) return [];
    const side = Math.hypot(x, y);
    return { at: triangleCentre(mesh, triangle), way: [x / side, y / side, 0], plan: -z, side };
  });
}

const sumOf = (floors: Floor[], key: "plan" | "side") => floors.reduce((sum, floor) => sum + floor[key], 0);
const isLedge = ({ plan, side }: Floor) => toDegrees(Math.atan2(plan, side)) > LEDGE;

/**
 * A wall of thickness t is bent by the depth y at the end of its height L, as a cantilever whose root turns as a length
 * l of roof would: ε = t · y / (2 · (L² / 3 + L · l)). With l = 0 that is the snap hook's 1.5 · t · y / L².
 */
const bending = ({ wall, depth, height }: Section, roof: number) =>
  (wall * depth) / (2 * ((height * height) / 3 + height * roof));

export function judgeStripping(
  mesh: Mesh,
  product: Mesh,
  core: VerticalRays,
  { modulus, friction }: Pick<Process, "modulus" | "friction">,
): Stripping | { hindrance: Hindrance } {
  const floors = floorsOf(mesh);
  const [plan, side] = [sumOf(floors, "plan"), sumOf(floors, "side")];
  const ramp = plan / side;
  const isSquare =
    sumOf(floors.filter(isLedge), "plan") > MOST_LEDGE * plan || toDegrees(Math.atan(ramp)) > STEEPEST_RAMP;
  if (floors.length === 0 || isSquare || friction * ramp >= 1) return { hindrance: "square" };

  const around = { plastic: raysOf(product), core, undercut: raysOf(mesh) };
  const { depth } = measureUndercut(mesh, product);
  const cuts = spreadOver(
    floors.filter((floor) => !isLedge(floor)),
    SECTIONS,
    "plan",
  ).map(({ at, way }) => sectionAt(around, at, way));
  const closed = cuts.filter((cut) => typeof cut === "string");
  // A cut through the end of a bead runs along the wall, and says nothing.
  const sections = cuts.filter((cut) => typeof cut !== "string").filter((cut) => cut.depth < 1.5 * depth + 0.05);
  if (sections.length === 0 || closed.length > cuts.length / 5) return { hindrance: closed[0] ?? "no-wall" };
  if (sections.some(({ isBacked }) => isBacked)) return { hindrance: "backed" };

  const deepest = sections.reduce((most, section) => (section.depth > most.depth ? section : most));
  const size = boxSize(meshBox(product));
  const whole = Math.min(...[0, 1].map((k) => size[k] / Math.abs(deepest.way[k]))) - 2 * (deepest.wall + deepest.depth);
  const span = Math.min(Math.max(whole, deepest.wall), boreAcross(around, deepest, whole + 1));
  const length = plan / (sections.reduce((sum, section) => sum + section.depth, 0) / sections.length);
  const standsAlone = isFinger(around, deepest);
  const each = sections.map((section) => {
    const { wall, height } = section;
    // A round plate's edge turns as a beam of its radius over 1.3 does.
    const bent = bending(section, standsAlone ? wall : wall + Math.min(length / 2, span / 2.6));
    const stretched = standsAlone ? 0 : (2 * section.depth) / span;
    const beside = (1.5 * wall * Math.max(0, section.depth - FILM_DEPTH)) / ribNear(around, section) ** 2;
    // N for each mm of wall: the cantilever's load, and the hoop's tension over its radius.
    const load = modulus * wall * ((bent * wall) / (6 * height) + (stretched * Math.min(height, span / 2)) / span);
    return { strain: Math.max(bent, stretched, beside), load };
  });
  const load = (length * each.reduce((sum, { load }) => sum + load, 0)) / each.length;
  return {
    strain: Math.max(...each.map(({ strain }) => strain)),
    force: (load * (friction + ramp)) / (1 - friction * ramp),
  };
}
