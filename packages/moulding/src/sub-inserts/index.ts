import type { Assembly, Impression } from "@toolroom/assembly";
import { outlinesOverlap } from "@toolroom/geometry";
import {
  type Box,
  formatNumber,
  type NewObject,
  offOutline,
  type Point2,
  placeBox,
  placePoint,
  unlessRefused,
} from "@toolroom/model";
import { headRooms } from "../cooling/obstacles.ts";
import { findEjectorLands } from "../ejection/lands.ts";
import { fittings, roomAmong } from "../ejection/room.ts";
import { refusing } from "../impression.ts";
import type { Seat } from "../job/holding-pins.ts";
import { inBase } from "../proposal/draft.ts";
import { numbers, perCavity } from "../proposal/objects.ts";
import { adding } from "../proposal/step.ts";
import { insertsOf } from "../queries.ts";
import { type Parting, plainHalves } from "../split/split-product.ts";
import { jointRound } from "./joint.ts";
import { corePin, letInto } from "./parts.ts";
import { type Choice, choosePieces, type Piece, planPieces, WEB } from "./plan.ts";

export const planSubInserts = (parting: Parting, product: Box, block: Box, seats: Seat[]): Choice[] =>
  unlessRefused(() => planPieces(plainHalves(parting, block), product, block, seats)) ?? [];

const isNear = ({ ground }: Piece, [x, y]: Point2, mm: number) => offOutline(ground, x, y) < mm;

/** The impression less the places where an ejector would be in a piece's way. A sleeve may have a boss: its own pin forms the hole. */
export function clearOfPieces(impression: Impression, choices: Choice[]): Impression {
  const bosses = impression.mesh ? findEjectorLands(impression.mesh).filter(({ hole }) => hole) : [];
  const pieces = choosePieces(choices, ({ side }) => side === "core").filter(
    (piece) => piece.kind !== "pin" || piece.holds || !bosses.some(({ x, y }) => isNear(piece, [x, y], 0)),
  );
  if (pieces.length === 0) return impression;
  return refusing(impression, (x, y, radius) => pieces.some((piece) => isNear(piece, [x, y], radius + WEB + 0.25)));
}

const planOf = ({ min, max }: Box, margin: number): Point2[] =>
  [0, 1, 2, 3].map((k) => [
    k === 1 || k === 2 ? max[0] + margin : min[0] - margin,
    k > 1 ? max[1] + margin : min[1] - margin,
  ]);

/** Whether a piece is clear, in every cavity, of all that the mould has so far. */
export function fitsIn(assembly: Assembly): (piece: Piece) => boolean {
  const seated = fittings(assembly).filter(({ half }) => !half);
  const rooms = {
    core: roomAmong(assembly, seated),
    cavity: roomAmong(
      assembly,
      seated.filter(({ item }) => !item.trimTo),
    ),
  };
  const heads = headRooms(assembly.instances).map(({ box }) => planOf(box, WEB));
  return ({ side, at, ground }) =>
    insertsOf(assembly, side).every(({ frame, shape }) => {
      const { min, max } = placeBox(frame, shape.box);
      // Beyond its own half it may meet what the other holds, but not a runner or a vent between them.
      const [from, to] = side === "core" ? [min[2], max[2] + 0.5] : [min[2] - 0.5, max[2]];
      const placed = (each: Point2): Point2 => {
        const [x, y] = placePoint(frame, [...each, 0]);
        return [x, y];
      };
      const rings = [1, 0.5, 0].flatMap((share) =>
        jointRound(ground).map(({ at: [x, y] }): Point2 => [at[0] + share * (x - at[0]), at[1] + share * (y - at[1])]),
      );
      return (
        !heads.some((head) => outlinesOverlap(head, ground.map(placed))) &&
        rings.every((each) => rooms[side](...placed(each), from, to) >= WEB)
      );
    });
}

/** Core pins for slender cores, and sub-inserts for deep ribs and fragile steel, where there is room. */
export const addSubInserts = adding(({ base, objects }, plan) => {
  if (plan.pieces.length === 0) return [];
  const pieces = choosePieces(plan.pieces, fitsIn(inBase(plan, base, objects)));
  const placeOf = ({ at, side }: Piece) => ({ at, faces: side });
  const pins = pieces.filter((each) => each.kind === "pin");
  const blocks = pieces.filter((each) => each.kind === "block");
  return perCavity([
    ...plan.matcher.identify("core-pin", pins, placeOf).map(
      ({ id, name, side, at, diameter, isKeyed, holds }): NewObject => ({
        id,
        ...(holds
          ? letInto(side, "holding-pin", name, at, numbers({ d: diameter, bore: holds.bore, face: holds.mouth }))
          : corePin(side, name, at, diameter, isKeyed)),
      }),
    ),
    ...plan.matcher.identify("sub-insert", blocks, placeOf).map(
      ({ id, name, side, at, width, length, turn }): NewObject => ({
        id,
        ...letInto(side, "sub-insert", name, at, numbers({ width, length })),
        place: { rz: formatNumber(turn) },
      }),
    ),
  ]);
});
