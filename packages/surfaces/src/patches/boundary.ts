import { distance, formatNumber, InputError, pointText } from "@toolroom/model";
import type { Curve, Piece } from "../curves/curve.ts";
import { GAP } from "../limits.ts";
import { runningShares } from "../numeric.ts";
import { best } from "../space.ts";

/** The profiles run along u, at v = 0 and 1. The rails run along v, at u = 0 and 1. */
export interface Boundary {
  profiles: [Curve, Curve];
  rails: [Curve, Curve];
}

/** How far two curves are from running side by side. It tells which way round a closed one is meant. */
export const strain = (a: Curve, b: Curve): number =>
  [0, 0.25, 0.75, 1].reduce((sum, t) => sum + distance(a.at(t), b.at(t)) ** 2, 0);

/** Four curves in their order round a patch, each running either way. The first and third become the profiles. */
export function boundaryOf(curves: Curve[]): Boundary {
  const ways = curves.map((curve) => [curve, curve.reversed()]);
  const loops = Array.from({ length: 16 }, (_, bits) => {
    const [near, rail, far, otherRail] = ways.map((both, k) => both[(bits >> k) & 1]);
    const corners = [
      [near.first, rail.first],
      [rail.last, far.first],
      [far.last, otherRail.last],
      [otherRail.first, near.last],
    ];
    const boundary: Boundary = { profiles: [near, far], rails: [rail, otherRail] };
    return { boundary, corners, gaps: corners.map(([a, b]) => distance(a, b)) };
  });
  const closed = loops.filter(({ gaps }) => gaps.every((gap) => gap <= GAP));
  if (closed.length > 0)
    return best(closed, ({ boundary }) => -strain(...boundary.profiles) - strain(...boundary.rails)).boundary;

  const { gaps, corners } = best(loops, (loop) => -loop.gaps.reduce((sum, gap) => sum + gap));
  const k = gaps.indexOf(Math.max(...gaps));
  const [one, other] = corners[k].map(pointText);
  throw new InputError(
    `Boundaries ${k + 1} and ${((k + 1) % 4) + 1} do not meet: ${one} is ${formatNumber(gaps[k])} mm from ${other}`,
  );
}

/** Opposite boundaries over one stretch of their parameter, in which both are smooth. */
export interface Strip {
  pieces: [Piece, Piece];
  from: number;
  to: number;
}

/** Of a curve's length. Joints of opposite curves that are this near are taken as facing each other. */
const FACING = 0.005;

/** Curves with as many pieces as each other are paired piece by piece. Otherwise each is cut at the other's joints. */
export function stripsOf(a: Curve, b: Curve): Strip[] {
  const pairs: [Piece, Piece][] = [];
  if (a.pieces.length === b.pieces.length)
    pairs.push(...a.pieces.map((piece, i): [Piece, Piece] => [piece, b.pieces[i]]));
  else {
    const cursors = [a, b].map((curve) => ({ curve, piece: 0, at: 0 }));
    while (cursors[0].piece < a.pieces.length) {
      const ends = cursors.map(({ curve, piece }) => curve.joints[piece + 1]);
      const [isLast, isOthersLast] = cursors.map(({ curve, piece }) => piece === curve.pieces.length - 1);
      const together = isLast === isOthersLast && (isLast || Math.abs(ends[0] - ends[1]) <= FACING);
      const leader = isLast || (!isOthersLast && ends[1] < ends[0]) ? 1 : 0;
      const [first, second] = cursors.map((cursor, k) => {
        const { curve, piece, at } = cursor;
        const [start, end] = [curve.joints[piece], curve.joints[piece + 1]];
        const isSpent = together || k === leader;
        const to = isSpent ? 1 : Math.max(at, (ends[leader] - start) / (end - start));
        [cursor.piece, cursor.at] = isSpent ? [piece + 1, 0] : [piece, to];
        return curve.pieces[piece].part(at, to);
      });
      pairs.push([first, second]);
    }
  }
  const joints = runningShares(pairs.map(([first, second]) => first.length + second.length));
  return pairs.map((pieces, i) => ({ pieces, from: joints[i], to: joints[i + 1] }));
}
