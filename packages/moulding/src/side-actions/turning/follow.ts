import { meshBox, placeMesh, verticalRays } from "@toolroom/geometry";
import {
  add,
  areaVector,
  boxSize,
  defineRules,
  type Facts,
  type Finding,
  formatNumber,
  type Mesh,
  norm,
  placePoint,
  scale,
  triangleCentre,
  type Vec3,
} from "@toolroom/model";
import { lookAlong } from "../../analysis/directions.ts";
import { type Place, placeText, placeValues } from "../../picks/picked.ts";
import { type Helix, screwed, TURN } from "../../screws/helix.ts";
import type { SideCore, Steel } from "../action.ts";
import { collision, holdOf } from "../motion.ts";

/** mm by which steel may press into the plastic as it turns: the facets of a round wall do. */
const RUB = 0.05;
const POINTS = 1_500;
/** Where each point is tried, for each mm of travel, and at least. */
const STOPS = { perMm: 4, least: 24 };

/** Points just off a mesh's facets, outside it for `side` 1 and inside it for −1, where `isWanted`. */
export function pointsOff(mesh: Mesh, side: number, isWanted: (point: Vec3) => boolean = () => true): Vec3[] {
  const points: Vec3[] = [];
  for (let triangle = 0; triangle < mesh.indices.length / 3; triangle++) {
    const area = areaVector(mesh, triangle);
    if (norm(area) < RUB ** 2) continue;
    const point = add(triangleCentre(mesh, triangle), scale(area, (side * RUB) / norm(area)));
    if (isWanted(point)) points.push(point);
  }
  const step = Math.ceil(points.length / POINTS);
  return points.filter((_, i) => i % step === 0);
}

/** Where points of steel would enter the plastic, as they are screwed `travel` mm along the axis. */
export function tearOf(points: Vec3[], product: Mesh, helix: Helix, travel: number): Vec3 | undefined {
  const view = lookAlong(helix.axis);
  const rays = verticalRays(placeMesh(product, view));
  const isPlastic = (point: Vec3) => {
    const [x, y, z] = placePoint(view, point);
    return rays(x, y).some(([from, to]) => from < z && z < to);
  };
  // Off a sharp edge, a point may start in the plastic.
  const free = points.filter((point) => !isPlastic(point));
  const stops = Math.max(STOPS.least, STOPS.perMm * travel);
  for (let stop = 0.382; stop < stops; stop++) {
    const angle = (TURN * travel * stop) / stops / helix.lead;
    const torn = free.map((point) => screwed(helix, point, angle)).filter(isPlastic);
    // One point alone is a sliver's, whose normal means nothing.
    if (torn.length > 1) return torn[0];
  }
  return undefined;
}

type Met = Place & Facts<"travel">;

const stuck = defineRules("error", "side-action", {
  "tears-as-it-turns": (met: Met) =>
    `${met.name} tears the product at ${placeText(met)} as it turns. Check its lead, its hand and its axis, or choose a collapsing core.`,
  "still-screwed-in": (met: Met) =>
    `${met.name} is still in the product at ${placeText(met)} after ${formatNumber(met.travel, 1)} mm. Give it more travel.`,
  "turns-in-other-half": (met: Met) =>
    `${met.name} is held by the other half at ${placeText(met)}, so the mould cannot open. Move the parting to it.`,
});

/** What goes wrong as a core or a ring is turned out of the product. */
export function followTurning({ action, mesh }: SideCore, impression: Mesh, steel: Steel): Finding[] {
  const { direction: axis, turn, travel, half } = action;
  const across = norm(boxSize(meshBox(impression)));
  const [other, away] = half === "core" ? [steel.cavity, -across] : [steel.core, across];
  const helix = turn && { centre: turn.centre, axis, lead: turn.pitch };
  const places = [
    ["tears-as-it-turns", helix && tearOf(pointsOff(mesh, -1), impression, helix, travel)],
    ["still-screwed-in", holdOf(mesh, impression, action)(travel)],
    ["turns-in-other-half", collision(mesh, other, [0, 0, away])],
  ] as const;
  return places.flatMap(([rule, at]) => (at ? stuck(rule, [action], { ...placeValues(at), travel }, { at }) : []));
}
