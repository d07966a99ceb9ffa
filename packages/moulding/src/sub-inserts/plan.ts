import { outlinesOverlap } from "@toolroom/geometry";
import { type Box, type Mesh, type Point2, toDegrees } from "@toolroom/model";
import { holdingPinsFor, type Seat } from "../job/holding-pins.ts";
import { along, type Face, faceOf } from "./face.ts";
import { jointRound, leavesSliver, roundJoint, type Station } from "./joint.ts";
import type { Side } from "./parts.ts";
import { type SlenderCore, slenderCores } from "./slender-cores.ts";
import { deepStrips, type Strip } from "./strips.ts";

/** A piece that could be let into a half. */
export type Piece = {
  side: Side;
  at: Point2;
  /** Convex, and round all that it takes of its half, head or heel included. */
  ground: Point2[];
} & ( // One that holds a moulded-in insert has a spigot of diameter `bore`, beyond the height `mouth`.
  | { kind: "pin"; diameter: number; isKeyed: boolean; holds?: { bore: number; mouth: number } }
  // Its width lies `turn` degrees from X, and ends in its heel.
  | { kind: "block"; width: number; length: number; turn: number; serves: Strip["kind"] }
);

/** The pieces that would each serve one slender core, deep rib or fin, the best first. */
export type Choice = Piece[];

/** mm of steel between two pieces, and between one and the side of its insert. */
export const WEB = 2;
/** mm: the radius of the pocket for a block's heel. */
const HEEL = 3.5;
/** Of each half. Past this, the holes weaken it and leave no way for water. */
const MOST = { pin: 16, block: 6 };
/** mm within which a face is the same all round a pin, which then needs no key. */
const TURNED = 0.02;

const toHundredth = ([x, y]: Point2): Point2 => [Math.round(100 * x) / 100, Math.round(100 * y) / 100];

export function pinsFor(core: Omit<SlenderCore, "slenderness">, { height }: Pick<Face, "height">, side: Side): Choice {
  const at = toHundredth(core.at);
  // A shoulder is left round the root, so that the fit does not run out along the hole's wall.
  const least = Math.max(2, Math.ceil(2 * (core.diameter + 0.3)) / 2);
  return [0, 0.5, 1, 2, 3].flatMap((more): Piece[] => {
    const diameter = least + more;
    const joint = roundJoint(at, diameter);
    if (leavesSliver(joint, height)) return [];
    const isEven = (ring: Station[]) => ring.every((each) => Math.abs(height(each.at) - height(ring[0].at)) < TURNED);
    const isKeyed = !core.isRound || !isEven(joint) || !isEven(roundJoint(at, core.diameter / 4));
    const ground = roundJoint(at, diameter + (diameter < 5 ? 3 : 5)).map((each) => each.at);
    return [{ kind: "pin", side, at, diameter, isKeyed, ground }];
  });
}

/** A slot is split along its centre line, so that each flank is milled from the side and air leaves by the joint. A fin lies within its block. */
function blocksFor(strip: Strip, { height }: Face, side: Side): Choice {
  const { kind: serves, way } = strip;
  const widths = serves === "slot" ? [8, 6, 11] : [3, 1, 6].map((mm) => Math.ceil(strip.width + 1) + mm);
  const lengths = [2, 4, 7, 12].map((mm) => Math.ceil(strip.length + mm));
  const all = lengths.flatMap((length) =>
    widths.flatMap((width) => [1, -1].map((sense) => ({ length, width, sense }))),
  );
  return all.flatMap(({ length, width, sense }): Piece[] => {
    const across: Point2 = [sense * way[1], -sense * way[0]];
    const at = toHundredth(along(strip.at, across, serves === "slot" ? width / 2 : 0));
    const corners = (beyond: number, beside: number): Point2[] => {
      const [left, right, half] = [-width / 2, width / 2 + beyond, length / 2 + beside];
      const own = [left, right, right, left].map((u, k) => [u, k < 2 ? -half : half]);
      return own.map(([u, v]) => along(along(at, across, u), way, sense * v));
    };
    if (leavesSliver(jointRound(corners(0, 0)), height)) return [];
    const turn = Math.round(1000 * toDegrees(Math.atan2(across[1], across[0]))) / 1000;
    return [
      { kind: "block", serves, side, at, width, length, turn, ground: corners(HEEL, Math.max(0, HEEL - length / 2)) },
    ];
  });
}

/** What is better not left in the solid of the two halves, which fill `block`. */
export function planPieces(halves: Record<Side, Mesh>, product: Box, { min, max }: Box, seats: Seat[] = []): Choice[] {
  const isInside = ({ ground }: Piece) =>
    ground.every((at) => at.every((mm, k) => mm > min[k] + WEB && mm < max[k] - WEB));
  return (["core", "cavity"] as const).flatMap((side) => {
    const face = faceOf(halves[side], side, product);
    const [cores, strips] = [slenderCores(face).slice(0, MOST.pin), deepStrips(face).slice(0, MOST.block)];
    return [
      ...seats.map((seat) => holdingPinsFor(seat, face, side)),
      ...cores.map((core) => pinsFor(core, face, side)),
      ...strips.map((strip) => blocksFor(strip, face, side)),
    ].map((choice) => choice.filter(isInside));
  });
}

function crowd(a: Piece, b: Piece): boolean {
  const shifts = roundJoint([0, 0], 2 * WEB).filter((_, i) => i % 3 === 0);
  return (
    a.side === b.side &&
    shifts.some(({ at }) =>
      outlinesOverlap(
        a.ground.map((each) => along(each, at, 1)),
        b.ground,
      ),
    )
  );
}

/** Of each choice, the first that fits, clear of those before it. */
export function choosePieces(choices: Choice[], fits: (piece: Piece) => boolean): Piece[] {
  const chosen: Piece[] = [];
  for (const choice of choices) {
    const piece = choice.find((each) => !chosen.some((other) => crowd(each, other)) && fits(each));
    if (piece) chosen.push(piece);
  }
  return chosen;
}
