import { meshBox, placeMesh } from "@toolroom/geometry";
import { type Box, boxSize, invert } from "@toolroom/model";
import { bearingFrame } from "../action.ts";
import { CAM, type InnerPosition } from "../drives/inner-slide.ts";
import type { Group } from "../groups.ts";
import { viewFrom } from "../lifters/view.ts";
import { boxAlong, gridOver, roundDown, roundUp, spaced } from "../position.ts";
import { freeWithFirst } from "./taking.ts";
import type { Planning, Way } from "./way.ts";

/** mm of slide round the undercut, and that its tip enters the wall or stands off the steel behind a window. */
const SEAL = 0.6;
const PILOTS = [0.3, 0.005];
/** mm of core round its tunnel. */
const COVER = 1.5;
/** mm: its travel beyond where the product comes free, and the length of its cam that stays in it. */
const SPARE = 1;
const ENGAGED = 2.5;
/** mm: the deepest undercut, and the most that the core's wall may lie behind its mouth. */
const DEEPEST = 5;
const SET_BACK = 3;
const NARROWEST = 7;

/** Those that the core covers all along, and that can be put in through the core's wall. `box` is round the undercut. */
function* positionsAt(planning: Planning, bearing: number, { min, max }: Box): Generator<InnerPosition> {
  const view = viewFrom(planning, "core");
  const travel = roundUp(max[0] - min[0] + SPARE, 0.5);
  const width = roundUp(Math.max(NARROWEST, max[1] - min[1] + 2 * SEAL), 0.5);
  const track = { bearing, across: roundDown((min[1] + max[1]) / 2 + 0.05, 0.1), width };
  const coreOver = (from: number, to: number, more: number) =>
    gridOver({ ...track, width: width + 2 * more }, from, to).map(
      (at) => view.plastic(...at)[0]?.[0] ?? view.parting(...at),
    );
  const rim = Math.max(...coreOver(min[0] - PILOTS[0], min[0] - PILOTS[0], 0));
  const height = roundUp(travel / CAM + ENGAGED, 0.5);
  const sill = roundDown(Math.min(min[2] - SEAL, Math.max(rim + SEAL, max[2] + SEAL - height)), 0.1);
  const top = roundUp(Math.max(max[2] + SEAL, sill + height), 0.1);
  const isCovered = (from: number, to: number) => Math.min(...coreOver(from, to, COVER)) >= top + COVER;
  const face = spaced(max[0] + 0.1, max[0] + SET_BACK, 0.2).find((x) => isCovered(x, x));
  if (face === undefined || sill < rim) return;
  for (const pilot of PILOTS) {
    const tip = roundDown(min[0] - pilot, 0.001);
    const position = { drive: "inner" as const, ...track, tip, face: roundUp(face, 0.1), sill, top, travel, end: face };
    const room = planning.fit(position)?.room;
    const end = room && meshBox(placeMesh(room, invert(bearingFrame(bearing)))).max[0] + travel + COVER;
    if (end !== undefined && isCovered(face, end + SEAL)) yield { ...position, end };
  }
}

function* positionsFor(planning: Planning, { extremes, bearings }: Group): Generator<InnerPosition> {
  const ways = bearings
    .flatMap((line) => [line, line + 180])
    .map((bearing) => ({
      bearing,
      box: boxAlong(bearing, extremes),
    }))
    .filter(({ box }) => boxSize(box)[0] <= DEEPEST)
    .sort((a, b) => boxSize(a.box)[0] - boxSize(b.box)[0]);
  for (const { bearing, box } of ways) yield* positionsAt(planning, bearing, box);
}

/** For a recess in a wall, where what hangs from the roof leaves a lifter no room. */
export const innerSlides: Way = (planning, before) =>
  before.left.reduce(
    (freeing, group) => freeWithFirst(planning, freeing, group, positionsFor(planning, group)),
    before,
  );
