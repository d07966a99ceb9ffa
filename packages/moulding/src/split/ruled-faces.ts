import type { Facet } from "@toolroom/geometry";
import { distance, dot, lerp, type Vec3 } from "@toolroom/model";
import type { Strip } from "./layout.ts";
import type { Patchwork, Side } from "./patchwork.ts";

/** The cosine of the sharpest fold between two facets of one ruled face. */
const SMOOTH = Math.cos(0.5);
/** mm that a facet may leave its neighbour's plane by. A ruled face then keeps within a quarter of that of both. */
const TWIST = 0.12;
/** mm along a rail within which two rulings are one. */
const SAME_RULING = 0.02;

/** A place on a rail, and its point if it has one. */
export interface RailStop {
  at: Vec3;
  point?: number;
}

/** Facets that make one curved face between two rails, of which the first has them on its left. */
export interface Ruled {
  members: Facet[];
  rails: [RailStop[], RailStop[]];
  strip?: Strip;
}

const stopAt = ({ at, from }: Side): RailStop => ({ at, point: from });

/** The curved face of a strip that was laid out; or its pieces, where a ruling could not be drawn. */
export function facesOfStrip(patchwork: Patchwork, strip: Strip): Ruled[] {
  const pieces: Ruled[] = [];
  let piece: Ruled | undefined;
  for (let i = 1; i < strip.rulings.length; i++) {
    const [[a, b], [c, d]] = [strip.rulings[i - 1], strip.rulings[i]];
    const sides = [patchwork.side(a, c), patchwork.side(d, b)].filter((side) => side !== undefined);
    const members = [...new Set(sides.map(({ facet }) => facet))];
    const isWhole =
      members.length === new Set([a, b, c, d]).size - 2 &&
      members.every(
        (facet) => !patchwork.ownerOf(facet) && facet.points.every((point) => [a, b, c, d].includes(point)),
      );
    if (!isWhole) {
      piece = undefined;
      continue;
    }
    const stop = (point: number) =>
      members.flatMap((facet) => patchwork.sidesOf(facet).filter(({ from }) => from === point)).map(stopAt)[0];
    if (!piece) {
      piece = { members: [], rails: [[stop(a)], [stop(b)]], strip };
      pieces.push(piece);
    }
    piece.members.push(...members);
    piece.rails[0].push(stop(c));
    piece.rails[1].push(stop(d));
  }
  return pieces;
}

/** Gives each point of two rails a partner on the other, at the middle of the edges that join it to that. */
function paired(rungs: [RailStop, RailStop][]): Ruled["rails"] {
  const walked = [[0, 0]];
  for (let i = 1; i < rungs.length; i++)
    walked.push([0, 1].map((k) => walked[i - 1][k] + distance(rungs[i - 1][k].at, rungs[i][k].at)));
  const stopOn = (k: number, way: number): RailStop => {
    const next = Math.max(
      1,
      walked.findIndex((each) => each[k] >= way),
    );
    const share = (way - walked[next - 1][k]) / (walked[next][k] - walked[next - 1][k]) || 0;
    if (share < 1e-9 || share > 1 - 1e-9) return rungs[next - 1 + Math.round(share)][k];
    return { at: lerp(rungs[next - 1][k].at, rungs[next][k].at, share) };
  };
  const end = rungs.length - 1;
  const between = [0, 1].flatMap((k) =>
    rungs.flatMap((rung, first) => {
      if (walked[first][k] === 0 || walked[first][k] === walked[end][k] || walked[first - 1][k] === walked[first][k])
        return [];
      const last = walked.findLastIndex((each) => each[k] === walked[first][k]);
      const way = (walked[first][1 - k] + walked[last][1 - k]) / 2;
      const opposite = walked[end][1 - k] === 0 ? rung[1 - k] : stopOn(1 - k, way);
      return { order: walked[first][k] + way, k, stops: k === 0 ? [rung[0], opposite] : [opposite, rung[1]] };
    }),
  );
  const rulings = [rungs[0], ...between.sort((a, b) => a.order - b.order).map(({ stops }) => stops), rungs[end]];
  const kept = [[...rulings[0]]];
  for (const ruling of rulings.slice(1)) {
    const last = kept[kept.length - 1];
    const isSame = ruling.every(
      (stop, k) =>
        distance(stop.at, last[k].at) < SAME_RULING && (stop.point === undefined || last[k].point === undefined),
    );
    if (isSame) kept[kept.length - 1] = last.map((stop, k) => (stop.point === undefined ? ruling[k] : stop));
    else kept.push(ruling);
  }
  return [kept.map(([first]) => first), kept.map(([, second]) => second)];
}

function isSmooth(patchwork: Patchwork, first: Facet, second: Facet): boolean {
  const planes = [first, second].map((facet) => patchwork.planeOf(facet));
  const leaves = [second, first].map((facet, k) =>
    Math.max(...patchwork.sidesOf(facet).map(({ at }) => Math.abs(dot(planes[k].normal, at) - planes[k].offset))),
  );
  return dot(planes[0].normal, planes[1].normal) > SMOOTH && Math.min(...leaves) <= TWIST;
}

/** The free facets that run on from a side of the parting line between two smooth stretches of it. */
export function ladderFrom(patchwork: Patchwork, start: Side, isCorner: (point: number) => boolean): Ruled {
  const apex = patchwork.next(patchwork.next(start));
  const members = [start.facet];
  const rungs: [RailStop, RailStop][] = [
    [stopAt(start), stopAt(apex)],
    [stopAt(patchwork.next(start)), stopAt(apex)],
  ];
  // Backwards is forwards with the rails swapped.
  for (const exit of [patchwork.next(start), apex]) {
    let [rung, before] = [patchwork.twin(exit), start.facet];
    while (rung && !patchwork.ownerOf(rung.facet)) {
      if (!isSmooth(patchwork, before, rung.facet)) break;
      const [first, second] = [patchwork.next(rung), patchwork.next(patchwork.next(rung))];
      const [head, tail] = [rungs[rungs.length - 1], rungs[0]];
      const goesOn = (k: number, side: Side) =>
        !patchwork.twin(side) && (head[k].point === tail[k].point || !isCorner(head[k].point ?? -1));
      const k = goesOn(0, first) ? 0 : goesOn(1, second) ? 1 : -1;
      if (k < 0) break;
      members.push(rung.facet);
      rungs.push(k === 0 ? [stopAt(second), head[1]] : [head[0], stopAt(second)]);
      [rung, before] = [patchwork.twin(k === 0 ? second : first), rung.facet];
    }
    for (const each of rungs.reverse()) each.reverse();
  }
  return { members, rails: paired(rungs) };
}
