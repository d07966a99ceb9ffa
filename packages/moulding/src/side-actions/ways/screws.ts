import { processIn } from "@toolroom/assembly";
import { placeMesh, verticalRays } from "@toolroom/geometry";
import { compose, localPoint, norm, type Process, scale, toDegrees, translation, type Vec3 } from "@toolroom/model";
import { lookAlong } from "../../analysis/directions.ts";
import type { Screw } from "../../screws/find-screws.ts";
import { heightOn, pointOn, spokeTo, TURN } from "../../screws/helix.ts";
import { nearestFlat, takesRing } from "../../screws/level.ts";
import { canTurn, isFormedBy, turnedOut } from "../../screws/mouth.ts";
import { bearingFrame } from "../action.ts";
import type { RingPosition } from "../drives/turning-ring.ts";
import { type CorePosition, LEVEL, UPRIGHT } from "../drives/unscrewing.ts";
import { roundDown, roundUp, type Site } from "../position.ts";
import { nutStress } from "../turning/check.ts";
import { pointsOff, tearOf } from "../turning/follow.ts";
import { ALLOWED, holdsOn, motorTorque, stressesOf, torqueOn } from "../turning/strength.ts";
import { takeWith } from "./taking.ts";
import type { Way } from "./way.ts";

/** mm that a room reaches into the plastic. */
const BITE = 0.15;
/** mm of head behind the product, which seals its bore; and of travel beyond where the product is free. */
const SEAL = 10;
const SPARE = 1;
/** mm. A thinner ring has no room for its groove. */
const LEAST_RING = 10;
const LINES = 12;
const SHAFTS = [8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 50, 60];
const PINS = [16, 12, 10, 8, 6, 5, 4, 3];

/** With its axis exactly upright or level, and on the nearest hundredth of a degree. */
function squared(screw: Screw): Screw & { bearing: number } {
  const [x, y, z] = screw.axis;
  if (Math.abs(z) > 0.5) return { ...screw, axis: [0, 0, Math.sign(z)], bearing: 0 };
  const found = (toDegrees(Math.atan2(y, x)) + 360) % 360;
  const bearing =
    (Math.abs(found - 90 * Math.round(found / 90)) < 0.1
      ? 90 * Math.round(found / 90)
      : roundDown(found + 0.005, 0.01)) % 360;
  return { ...screw, axis: bearingFrame(bearing).x, bearing };
}

/** For a radius, the stretches of plastic on lines round a screw's axis, measured from its middle. */
function linesRound({ impression }: Site, { axis, centre }: Screw) {
  const rays = verticalRays(placeMesh(impression, compose(lookAlong(axis), translation(scale(centre, -1)))));
  return (radius: number) =>
    Array.from({ length: LINES }, (_, k) => ((k + 0.3) * TURN) / LINES).map((angle) =>
      rays(radius * Math.cos(angle), radius * Math.sin(angle)),
    );
}

/** Heights on the axis at which a core's tip may lie, the best first. */
function tipsOf(
  site: Site,
  screw: Screw,
  lines: ReturnType<typeof linesRound>,
): { height: number; isBlind: boolean }[] {
  const { length, minor, centre, axis } = screw;
  const floors = [0, 0.2, 0.35, 0.48].flatMap((share) =>
    lines(share * minor).map((line) => line.at(-1)?.[1] ?? -Infinity),
  );
  const floor = Math.min(...floors);
  const blind = floor > -Infinity ? [{ height: floor - BITE, isBlind: true }] : [];
  if (axis[2] === 0) return [...blind, { height: -length / 2 + 0.06, isBlind: false }];
  // Through a bore, no steel of the core insert may be left above it.
  const meets = Math.max(centre[2] + length / 2, site.cavity(centre[0], centre[1])[0]?.[0] ?? 0);
  return [...blind, { height: centre[2] - roundDown(nearestFlat(site.impression, meets), 0.001), isBlind: false }];
}

/** The first core for a thread that would turn out without tearing. Its drive is not sized yet. */
function coreFor(site: Site, screw: Screw & { bearing: number }): CorePosition | undefined {
  const { bearing, axis, lead, major, length } = screw;
  const lines = linesRound(site, screw);
  const endAt = (radius: number) =>
    Math.min(...lines(radius).map((line) => line.find(([, to]) => to > 0)?.[1] ?? -Infinity));
  // The head takes in a chamfer or a counterbore, so that it leaves the insert no feather edge.
  const crest = roundUp(major + 2 * BITE, 0.1);
  let head = crest;
  while (head < crest + 6 && endAt(head / 2 + 0.1) > endAt(head / 2 - 0.1) + 0.02) head += 0.2;
  const mouth = Math.max(length / 2, endAt(head / 2));
  for (const { height, isBlind } of tipsOf(site, screw, lines)) {
    const isFormed = (point: Vec3) =>
      heightOn(screw, point) > height &&
      norm(spokeTo(screw, point)) < head / 2 &&
      heightOn(screw, point) < mouth + SEAL;
    const travel = roundUp(mouth - height + SPARE, 0.5);
    if (tearOf(pointsOff(site.impression, 1, isFormed), site.impression, screw, travel)) continue;
    const [tip, across, top] = localPoint(bearingFrame(bearing), pointOn(screw, height)).map((mm) =>
      roundDown(mm + 0.0005, 0.001),
    );
    const floors = lines(0.2 * major)
      .concat(lines(0))
      .map((line) => line.at(-1)?.[1] ?? 0);
    return {
      ...{ drive: "unscrewing", tilt: axis[2] === 0 ? LEVEL : UPRIGHT, bearing, tip, across, top, travel, lead, crest },
      width: roundUp(head, 0.1),
      neck: roundDown(Math.max(0.5, length / 2 - height - 0.5), 0.1),
      headLength: roundUp(mouth - height + SEAL, 1),
      engaged: roundUp(mouth - height, 0.1),
      ejector: isBlind && axis[2] !== 0 ? PINS.find((pin) => pin <= 0.4 * major) : undefined,
      isDomed: Math.max(...floors) - Math.min(...floors) > 0.002,
      ...{ d: SHAFTS[0], clear: 0, isClosed: false },
    };
  }
  return undefined;
}

/** Cores that leave the same way may share a worm, so they get one shaft, one count of turns and one place for their bearings. */
function sized(cores: CorePosition[], wall: number, process: Process): CorePosition[] {
  const torqueOf = ({ crest, engaged }: CorePosition) => torqueOn(crest, engaged, wall, process);
  const bears = (d: number) => (core: CorePosition) => {
    const { shaft, tooth } = stressesOf(torqueOf(core), d, core.ejector ? core.ejector + 0.5 : 0);
    const isStout = d >= Math.max(0.45 * core.crest, (core.ejector ?? 0) + 6);
    return (
      isStout &&
      shaft <= ALLOWED.shaft &&
      tooth <= ALLOWED.tooth &&
      nutStress(process.pressure, core.crest, d) <= ALLOWED.nut
    );
  };
  return cores.map((core) => {
    const alike = cores.filter(
      ({ tilt, bearing, top }) =>
        tilt === core.tilt && (tilt === UPRIGHT || (bearing === core.bearing && Math.abs(top - core.top) < 0.05)),
    );
    const d = SHAFTS.find((each) => alike.every(bears(each))) ?? SHAFTS[SHAFTS.length - 1];
    const turns = Math.max(...alike.map(({ travel, lead }) => travel / Math.abs(lead)));
    const travelOf = ({ lead }: CorePosition) => roundUp(turns * Math.abs(lead), 0.01);
    const clear = Math.ceil(
      Math.max(
        ...alike.map((each) => (core.tilt === UPRIGHT ? -each.top : each.tip) + each.headLength + travelOf(each) + 1),
      ),
    );
    const places = alike.map(({ across }) => across);
    const isLast = core.tilt === LEVEL && core.across === Math.max(...places);
    const torque = alike.reduce((sum, each) => sum + motorTorque(torqueOf(each), d), 0);
    return {
      ...core,
      d,
      clear,
      travel: travelOf(core),
      row: isLast ? { span: core.across - Math.min(...places), torque } : undefined,
    };
  });
}

function ringFor(site: Site, screw: Screw): RingPosition | undefined {
  const { centre, axis, length, minor, major, lead } = screw;
  if (!takesRing(site.impression, screw)) return undefined;
  const lines = linesRound(site, screw);
  const isWhole = (radius: number) =>
    [radius, radius + 0.01 * minor]
      .flatMap(lines)
      .every((line) => line.some(([from, to]) => from < -0.45 * length && to > 0.45 * length));
  let radius = minor / 2;
  while (radius > 0.5 && !isWhole(radius)) radius -= 0.1;
  const [tip, across] = centre.map((mm) => roundDown(mm + 0.0005, 0.001));
  return {
    ...{ drive: "ring", tilt: axis[2] > 0 ? 0 : 180, bearing: 0, tip, across, top: 0, lead },
    width: roundUp(major, 0.1),
    bore: roundDown(2 * (radius - 0.5), 0.1),
    // If it ends with the teeth, the insert forms all of their face, and can carry a gate there.
    height:
      length < LEAST_RING
        ? LEAST_RING + 2
        : roundUp(Math.abs(nearestFlat(site.impression, pointOn(screw, length / 2)[2])), 0.001),
    travel: roundUp(length + SPARE, 0.5),
  };
}

/** Inside threads get unscrewing cores, and helical teeth a ring that turns. */
export const turnOut: Way = (planning, before) => {
  const { site, assembly } = planning;
  const [process, wall] = [processIn(assembly), assembly.impression?.measures?.wall ?? 0];
  if (!process) return before;
  const screws = turnedOut(site.impression, [0, 0, 1])
    .filter((screw) => before.left.some(({ samples }) => samples.some(({ at }) => isFormedBy(screw, at))))
    .filter(canTurn)
    .map(squared);
  const isTaken = (taken: Screw[], { centre }: Screw) => taken.some((other) => other.centre === centre);
  const [taken, cores, rings]: [Screw[], CorePosition[], RingPosition[]] = [[], [], []];
  for (const screw of screws) {
    if (isTaken(taken, screw)) continue;
    const [core, ring] = screw.isInside ? [coreFor(site, screw)] : [undefined, ringFor(site, screw)];
    if (core || ring) taken.push(screw);
    if (ring) rings.push(ring);
    if (!core) continue;
    const holds = holdsOn(site.impression, screw, core.crest / 2, process);
    const torque = torqueOn(core.crest, core.engaged, wall, process);
    cores.push({ ...core, isClosed: holds.core < torque });
  }
  const positions = [...sized(cores, wall, process), ...rings];
  const all = positions.length > 0 ? takeWith(planning, before, positions) : before;
  return all ?? before;
};
