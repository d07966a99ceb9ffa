import type { Impression } from "@toolroom/assembly";
import { boxSize, HOT_SPOT } from "@toolroom/model";
import { findEjectorLands } from "../../ejection/lands.ts";
import type { Bore } from "../bore.ts";
import { reachOf } from "../reach.ts";
import { baffleRoom, DEEP_CORE } from "./baffles.ts";
import { depthFor, idealLines } from "./lines.ts";
import { leftHot, SPOTS, spotsOf, TOLERATED } from "./spots.ts";
import type { LineSize } from "./zigzag.ts";

/** Places that are tried across the product, and along it. */
const TRIED = 20;
/** Spots left hot that are as bad as a boss without its ejector. */
const BOSS = 0.05 * SPOTS;

/** mm from a lane's axis to the side of an ejector. */
export const laneRoom = (line: LineSize): number => line.baffle.d / 2 + 4;

/** Between which two X something passes through the core. */
export type Passage = [from: number, to: number];

export const blocks = ([from, to]: Passage, lane: number, line: LineSize): boolean =>
  lane > from - laneRoom(line) && lane < to + laneRoom(line);

const spreadOver = (size: number): number[] => Array.from({ length: TRIED + 1 }, (_, i) => size * (i / TRIED - 0.5));

/** Of the even lines, those on which a plain core has room for baffles. */
function baffledLanes(impression: Impression, line: LineSize, toPlastic: number): number[] {
  const [width, length] = boxSize(impression.box);
  const takesBaffle = (x: number) =>
    spreadOver(length).some((y) => baffleRoom(impression, [x, y, 0], line, toPlastic) !== undefined);
  const lanes = idealLines(width, width > 8 * line.d ? 4 : 2, line).filter(takesBaffle);
  return lanes.length === 0 && takesBaffle(0) ? [0] : lanes;
}

/** Where lines beside the product would leave its middle hot: the two under it that cool most, and cross fewest bosses and passages. */
function coolestLanes({ mesh, box }: Impression, line: LineSize, toPlastic: number, passages: Passage[]): number[] {
  if (!mesh) return [];
  const [width, length, height] = boxSize(box);
  // Under a product that is neither wide nor tall, the ejectors' own rows leave lanes enough.
  if (width < 2 * HOT_SPOT && height + toPlastic < HOT_SPOT) return [];
  const z = Math.min(0, box.min[2]) - depthFor(line, toPlastic);
  const lineAt = (x: number): Bore => ({ from: [x, -length, z], to: [x, length, z], radius: line.d / 2 });
  const beside = [-1, 1].map((side) => lineAt(side * (width / 2 + line.d)));
  const hot = leftHot(spotsOf(mesh).core, beside);
  if (hot.length < TOLERATED) return [];
  if (width > 4 * HOT_SPOT) return idealLines(width, 4, line);

  const radius = line.baffle.d / 2;
  const bosses = findEjectorLands(mesh).filter(({ kind }) => kind === "boss");
  const lanes = spreadOver(width)
    .map(Math.round)
    .map((x) => {
      const baffles = (height >= DEEP_CORE ? spreadOver(length) : []).flatMap((y): Bore[] => {
        const reach = reachOf(mesh, [x, y, z], 1, toPlastic + radius + 0.5, height + toPlastic);
        return reach < height + toPlastic ? [{ from: [x, y, z], to: [x, y, z + reach], radius }] : [];
      });
      const blocking = passages.filter((passage) => blocks(passage, x, line)).length;
      const crossed = bosses.filter((boss) => Math.abs(boss.x - x) < laneRoom(line) + boss.width / 2).length;
      return {
        x,
        left: new Set(leftHot(hot, [lineAt(x), ...baffles])),
        cost: BOSS * (crossed + blocking) + Math.abs(Math.abs(x) - width / 4) / 4,
      };
    });
  const pairs = lanes.flatMap((a) =>
    lanes
      .filter((b) => b.x - a.x >= line.recess + 3)
      .map((b) => ({ at: [a.x, b.x], cost: a.cost + b.cost + [...a.left].filter((spot) => b.left.has(spot)).length })),
  );
  return pairs.sort((a, b) => a.cost - b.cost)[0]?.at ?? [];
}

/** The X of each line under the product that the ejectors should leave room for. */
export function reservedLanes(
  impression: Impression,
  line: LineSize,
  toPlastic: number,
  passages: Passage[] = [],
): number[] {
  const baffled = baffledLanes(impression, line, toPlastic);
  const isOpen = (lane: number) => !passages.some((passage) => blocks(passage, lane, line));
  if (baffled.length === 1 || (baffled.length > 1 && baffled.every(isOpen))) return baffled;
  const coolest = coolestLanes(impression, line, toPlastic, passages);
  return coolest.length > 0 ? coolest : baffled;
}
