import { processIn } from "@toolroom/assembly";
import { meshBox, type Point2 } from "@toolroom/geometry";
import { boxCentre, boxSize, toRadians, type Vec3 } from "@toolroom/model";
import type { Screw } from "../../screws/find-screws.ts";
import { TURN } from "../../screws/helix.ts";
import { nearestFlat } from "../../screws/level.ts";
import { isFormedBy, turnedOut } from "../../screws/mouth.ts";
import { bearingOf, type CollapsingPosition, SEGMENTS, strokeOf } from "../drives/collapsing.ts";
import type { Group } from "../groups.ts";
import { roundDown, roundUp, type Site, spaced } from "../position.ts";
import { methodFor } from "../turning/choices.ts";
import { holdsOn, torqueOn } from "../turning/strength.ts";
import { takeWith } from "./taking.ts";
import type { Freeing, Planning, Way } from "./way.ts";

/** mm that the segments reach into the plastic, and stand in the core; and of collapse beyond where the product is free. */
const BITE = 0.3;
const SEAT = 3;
const SPARE = 0.2;
/** mm. The thinnest segment, and the smallest bore that has room for six. */
const THINNEST = 1.2;
const SMALLEST = 13;
/** mm over half a thread's diameter: the least product that has ejectors clear of a lead nut. */
const ROUND_NUT = 22;
const SECTORS = 12;
/** The share of a bore's radius that a post on the wedge may take. */
const MOST_POST = 0.4;
/** The wide segments' inner faces at their top, as shares of the radius. */
const FACES = [0.56, 0.6, 0.64, 0.66, 0.68, 0.7, 0.72, 0.76, 0.8];

/** Undercuts that run round one upright axis. */
interface Round {
  x: number;
  y: number;
  groups: Group[];
  thread?: Screw;
}

/** The inside threads that open towards the core, and the grooves and beads that go most of the way round a bore. */
function roundsOf(site: Site, left: Group[]): Round[] {
  const threads = turnedOut(site.impression, [0, 0, 1])
    .filter(({ isInside, axis }) => isInside && axis[2] < -0.5)
    .map((screw) => ({
      thread: screw,
      x: screw.centre[0],
      y: screw.centre[1],
      groups: left.filter(({ samples }) => samples.some(({ at }) => isFormedBy(screw, at))),
    }));
  const rounds: Round[] = threads.filter(({ groups }) => groups.length > 0);
  for (const group of left.filter((each) => !rounds.some(({ groups }) => groups.includes(each)))) {
    const [x, y] = boxCentre(meshBox(group.mesh));
    const radii = group.samples.map(({ at }) => Math.hypot(at[0] - x, at[1] - y));
    const sectors = new Set(
      group.samples.map(({ at }) => Math.floor((Math.atan2(at[1] - y, at[0] - x) * SECTORS) / TURN)),
    );
    const isInBore = group.samples.every(({ at }) => (site.plastic(x, y)[0]?.[0] ?? Infinity) > at[2]);
    if (!isInBore || sectors.size < 0.75 * SECTORS || Math.min(...radii) < 0.7 * Math.max(...radii)) continue;
    const same = rounds.find((round) => Math.hypot(round.x - x, round.y - y) < 0.5);
    if (same) same.groups.push(group);
    else rounds.push({ x, y, groups: [group] });
  }
  return rounds;
}

/** Points round the axis, at a radius. */
const circleRound =
  ({ x, y }: Round) =>
  (radius: number): Point2[] =>
    Array.from({ length: 2 * SECTORS }, (_, k) => [
      x + radius * Math.cos((k * Math.PI) / SECTORS),
      y + radius * Math.sin((k * Math.PI) / SECTORS),
    ]);

type End = Pick<CollapsingPosition, "top" | "post">;

/** Where a collapsing core may end, over undercuts that reach up to `highest` in a bore of radius `inner`. */
function endsOf(site: Site, round: Round, inner: number, highest: number): End[] {
  const circle = circleRound(round);
  const coreAt = (at: Point2) => site.plastic(...at)[0]?.[0] ?? site.cavity(...at)[0]?.[0] ?? highest;
  const coreOver = (places: Point2[]) => Math.max(highest, ...places.map(coreAt));
  const isRoofed = (places: Point2[]) => places.every((at) => site.plastic(...at).length > 0);
  const flush = (height: number) => roundDown(nearestFlat(site.impression, height), 0.001);

  const disc = [0, 0.3, 0.6, 0.9].flatMap((share) => circle(share * inner));
  const rim = circle(inner + BITE).map((at) => site.plastic(...at).at(-1)?.[1] ?? highest);
  const whole = isRoofed(disc) ? roundUp(coreOver(disc) + BITE, 0.1) : flush(Math.max(coreOver(disc), ...rim));

  // On a floor with windows it shuts off against the cavity, and a hole in the floor's middle is left to the wedge.
  const floor = spaced(MOST_POST * inner, 0.9 * inner, 1).flatMap(circle);
  const top = isRoofed(floor) ? roundUp(coreOver(floor) + BITE, 0.1) : flush(coreOver(floor));
  if (top > whole - BITE) return [{ top: whole }];
  const hole = spaced(0, MOST_POST * inner, 0.1).filter((radius) => coreOver(circle(radius)) > top + 0.01);
  if (hole.length === 0) return [{ top: whole }, { top }];
  const peak = coreOver(hole.flatMap(circle));
  const post = {
    post: roundUp(2 * Math.max(...hole) + BITE, 0.1),
    peak: isRoofed(hole.flatMap(circle)) ? roundUp(peak + BITE / 3, 0.01) : flush(peak),
  };
  return [{ top, post }, { top: whole }];
}

/** Collapsing cores that may serve, the stoutest first for each end. */
function positionsFor(site: Site, round: Round): CollapsingPosition[] {
  const points = round.groups
    .flatMap(({ extremes }) => extremes)
    .map(([u, v, z]): Vec3 => [u - round.x, v - round.y, z]);
  const radii = points.map(([u, v]) => Math.hypot(u, v));
  const [inner, radius] = [
    radii.reduce((a, b) => Math.min(a, b)),
    roundUp(radii.reduce((a, b) => Math.max(a, b)) + BITE, 0.1),
  ];
  if (2 * inner < SMALLEST) return [];
  const highest = points.reduce((most, [, , z]) => Math.max(most, z), -Infinity);
  const rim = circleRound(round)(radius).map((at) => site.plastic(...at)[0]?.[0] ?? highest);
  const sill = roundDown(Math.min(...rim) - SEAT, 0.5);
  const some = points.filter((_, i) => i % Math.ceil(points.length / 3000) === 0);
  return endsOf(site, round, inner, highest).flatMap((end) => divided(site, round, { inner, radius, sill, some }, end));
}

/** The two stoutest ways to divide a core into segments. `some` are points of its undercuts, measured from its axis. */
function divided(
  site: Site,
  { x, y }: Round,
  { inner, radius, sill, some }: Record<"inner" | "radius" | "sill", number> & { some: Vec3[] },
  { top, post }: End,
): CollapsingPosition[] {
  const tried = FACES.flatMap((share) => {
    const wideTop = share * radius;
    const isHeld = (collapse: number) =>
      some.some(([u, v, z]) => {
        const ways = SEGMENTS.map((segment) => {
          const [cos, sin] = [Math.cos(toRadians(bearingOf(segment))), Math.sin(toRadians(bearingOf(segment)))];
          return { cos, sin, out: -(u * cos + v * sin), by: (segment < 3 ? 1 : 2) * collapse };
        });
        const { cos, sin, by } =
          ways.slice(0, 3).find(({ out }) => out >= wideTop) ?? ways.slice(3).reduce((a, b) => (a.out > b.out ? a : b));
        return (site.plastic(x + u + by * cos, y + v + by * sin)[0]?.[0] ?? z) < z - 0.02;
      });
    let collapse = 0.2;
    while (collapse < radius / 3 && isHeld(collapse)) collapse += 0.1;
    const travel = roundUp(collapse + SPARE, 0.1);
    const grown = (travel * (top - sill)) / strokeOf(boxSize(site.box)[2], travel);
    // Collapsed, the narrow segments must not meet one another.
    const narrowTop = wideTop / 2 + 1.5 * travel + SPARE;
    const [wide, narrow] = [
      roundUp(wideTop + grown, 0.1),
      roundUp(Math.max(narrowTop, 0.8 * wideTop) + 2 * grown, 0.1),
    ];
    const seated = (grown * SEAT) / (top - sill);
    const thickness = Math.min(inner - wide + seated, inner - narrow + 2 * seated, 2 * wideTop - radius + THINNEST);
    const [tip, across] = [x, y].map((mm) => roundDown(mm + 0.005, 0.01));
    const position: CollapsingPosition = {
      drive: "wedge",
      bearing: 0,
      tip,
      across,
      top,
      post,
      sill,
      wide,
      narrow,
      travel,
      width: 2 * radius,
    };
    const tipsMeet = Math.sqrt(radius ** 2 - wideTop ** 2) > Math.sqrt(3) * (wideTop - travel) - SPARE;
    return thickness >= THINNEST && !tipsMeet ? { position, thickness } : [];
  });
  return tried
    .sort((a, b) => b.thickness - a.thickness)
    .map(({ position }) => position)
    .slice(0, 2);
}

function collapse(planning: Planning, before: Freeing, round: Round): Freeing {
  for (const position of positionsFor(planning.site, round)) {
    const segments = SEGMENTS.map((segment) => ({ ...position, drive: "segment" as const, segment }));
    const after = takeWith(planning, before, [...segments, position]);
    if (after) return after;
  }
  return before;
}

/** Whether a person has asked for a collapsing core; or, if nobody has chosen, whether an unscrewing one would turn the product, or leave no room to eject it. */
function isPreferred({ site, assembly }: Planning, { x, y, groups, thread }: Round): boolean {
  const reach = Math.max(...groups.map(({ mesh }) => boxSize(meshBox(mesh))[0])) / 2 + 0.5;
  const method = methodFor(assembly, ([u, v]) => Math.hypot(u - x, v - y) < reach);
  const process = processIn(assembly);
  if (method || !thread || !process) return method === "collapsing";
  const [width, length] = boxSize(site.box);
  if (site.plastic(x, y).length === 0 && Math.max(width, length) < thread.major / 2 + ROUND_NUT) return true;
  const { cavity, core } = holdsOn(site.impression, thread, thread.major / 2 + BITE, process);
  return cavity + core < torqueOn(thread.major, thread.length, assembly.impression?.measures?.wall ?? 0, process);
}

/** A thread may be only the mouth of an undercut that goes on far to one side. */
const isRound = ({ x, y, groups, thread }: Round) =>
  !thread || groups.every(({ samples }) => samples.every(({ at }) => Math.hypot(at[0] - x, at[1] - y) < thread.major));

const collapsingWhere =
  (isWanted: typeof isPreferred): Way =>
  (planning, before) =>
    roundsOf(planning.site, before.left)
      .filter((round) => isRound(round) && isWanted(planning, round))
      .reduce((freeing, round) => collapse(planning, freeing, round), before);

export const collapseIfPreferred = collapsingWhere(isPreferred);
/** For whatever else runs all round a bore. */
export const collapseTheRest = collapsingWhere((planning, round) => !isPreferred(planning, round));
