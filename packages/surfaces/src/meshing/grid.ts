import { cross, distance, dot, lerp, offSegment, subtract, type Vec3 } from "@toolroom/model";
import type { Piece } from "../curves/curve.ts";
import { type Budget, checkTriangles, GAP } from "../limits.ts";
import { shares } from "../numeric.ts";
import type { Patch } from "../patches/patch.ts";
import { checkReach, unit } from "../space.ts";

/** The lines of constant u and v that divide a patch into cells. Both lists ascend from 0 to 1. */
export interface Grid {
  us: number[];
  vs: number[];
}

/** A triangle's inside can be 4/3 as far off as its edges. */
const EDGE_SHARE = 0.75;
/** Sag over chord of a 16° arc: a small fillet gets its facets, however coarse the tolerance. */
const MOST_BOW = 0.035;
/** mm. A shorter edge is not divided, or sewing would take its ends for one point. */
const SHORTEST = 8 * GAP;
const FINEST = 2 ** -14;

/** Only halving is used, so patches that share a curve choose the same points on it, or more of them. */
const halvings = (detail: number): number[] => shares(2 ** Math.ceil(Math.log2(Math.max(1, detail))));

/** How far a path is off its chord, as a share of what is allowed. Thirds show an S-bend, which the middle hides. */
function bowOf(from: Vec3, to: Vec3, at: (share: number) => Vec3, tolerance: number): number {
  const sag = (9 / 8) * Math.max(offSegment(at(1 / 3), from, to), offSegment(at(2 / 3), from, to));
  const chord = distance(from, to);
  if (chord + sag < SHORTEST) return 0;
  return sag / Math.min(EDGE_SHARE * tolerance, Math.max(MOST_BOW * chord, 1e-3));
}

/** mm between a cell's true middle and each of its diagonals, a–c and b–d. */
export function diagonalErrors([a, b, c, d]: Vec3[], middle: Vec3): [number, number] {
  const normal = unit(cross(subtract(c, a), subtract(d, b)));
  const off = (from: Vec3, to: Vec3) => Math.abs(dot(subtract(middle, lerp(from, to, 0.5)), normal));
  return [off(a, c), off(b, d)];
}

/** Which way to halve a cell, if it is too coarse. */
function verdict(patch: Patch, u: number, du: number, v: number, dv: number, tolerance: number): "u" | "v" | undefined {
  const at = (s: number, t: number) => patch.at(u + du * s, v + dv * t);
  const corners = [at(0, 0), at(1, 0), at(1, 1), at(0, 1)].map(checkReach);
  const [a, b, c, d] = corners;
  // A cell's far sides are its neighbours' near ones.
  const inU = Math.max(
    bowOf(a, b, (s) => at(s, 0), tolerance),
    v + dv < 1 && distance(a, b) > SHORTEST ? 0 : bowOf(d, c, (s) => at(s, 1), tolerance),
  );
  const inV = Math.max(
    bowOf(a, d, (t) => at(0, t), tolerance),
    u + du < 1 && distance(a, d) > SHORTEST ? 0 : bowOf(b, c, (t) => at(1, t), tolerance),
  );
  const middle = at(0.5, 0.5);
  const inside = Math.min(...diagonalErrors(corners, middle)) / (EDGE_SHARE * tolerance);
  if (Math.max(inU, inV, inside) <= 1) return undefined;
  if (Math.max(inU, inV) > Math.min(1, inside / 3)) return inU > inV ? "u" : "v";
  // It is twisted, or swells between straight sides.
  const [wide, long] = [distance(at(0, 0.5), middle), distance(at(0.5, 0), middle)];
  return Math.max(wide, long) < SHORTEST ? undefined : wide > long ? "u" : "v";
}

const halved = (lines: number[], marked: Set<number>): number[] =>
  lines.flatMap((line, i) => (marked.has(i) ? [line, (line + lines[i + 1]) / 2] : [line]));

/** A grid on whose cells two triangles each stay within `tolerance` of the patch. It keeps the lines of `start`. */
export function gridOf(patch: Patch, tolerance: number, budget: Budget, start?: Grid): Grid {
  let { us, vs } = start ?? { us: halvings(patch.detail[0]), vs: halvings(patch.detail[1]) };
  const fine = new Set<number>();
  for (;;) {
    checkTriangles(2 * (us.length - 1) * (vs.length - 1));
    budget.spend((us.length * vs.length) / 10);
    const marked = { u: new Set<number>(), v: new Set<number>() };
    for (let j = 0; j + 1 < vs.length; j++)
      for (let i = 0; i + 1 < us.length; i++) {
        // Among stretches made by halving, the middle tells which one it is.
        const key = ((us[i] + us[i + 1]) / FINEST) * 2 ** 16 + (vs[j] + vs[j + 1]) / FINEST;
        if (fine.has(key) || marked.u.has(i) || marked.v.has(j)) continue;
        budget.spend(10 * patch.cost);
        const size = { u: us[i + 1] - us[i], v: vs[j + 1] - vs[j] };
        const way = verdict(patch, us[i], size.u, vs[j], size.v, tolerance);
        if (way && size[way] > FINEST) marked[way].add(way === "u" ? i : j);
        else fine.add(key);
      }
    if (marked.u.size + marked.v.size === 0) return { us, vs };
    [us, vs] = [halved(us, marked.u), halved(vs, marked.v)];
  }
}

/** Points along pieces, with chords that stay within `tolerance` of them. */
export function chordsOf(pieces: Piece[], tolerance: number, budget: Budget): Vec3[] {
  const points = [pieces[0].at(0)];
  const reach = (piece: Piece, from: number, to: number) => {
    budget.spend(3);
    const end = piece.at(to);
    const bow = bowOf(points[points.length - 1], end, (share) => piece.at(from + (to - from) * share), tolerance);
    if (!(bow > 1) || to - from <= FINEST) return void points.push(end);
    reach(piece, from, (from + to) / 2);
    reach(piece, (from + to) / 2, to);
  };
  for (const piece of pieces) {
    const steps = halvings(piece.detail);
    for (let i = 1; i < steps.length; i++) reach(piece, steps[i - 1], steps[i]);
  }
  return points;
}
