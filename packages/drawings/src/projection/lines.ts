import type { Curve, Point2 } from "@toolroom/model";
import { type Span, united, without } from "../plane.ts";
import type { Segment } from "./arcs.ts";

/** mm. Lines nearer than this are one line. */
const SAME = 4e-3;

const keyOf = ([x, y]: Point2) => `${Math.round(x / SAME)} ${Math.round(y / SAME)}`;
const runsAlong = ([a, b]: Segment, axis: number) =>
  Math.abs(a[1 - axis] - b[1 - axis]) < Math.min(SAME / 4, Math.abs(a[axis] - b[axis]) / 50);

/** Level or upright segments, joined where they share a line. */
function straightLines(groups: Segment[][], axis: number): Curve[][] {
  const all = groups
    .flatMap((segments, group) =>
      segments.filter((segment) => runsAlong(segment, axis)).map(([a, b]) => ({ group, at: a[1 - axis], a, b })),
    )
    .sort((a, b) => a.at - b.at);
  const lines = groups.map((): Curve[] => []);
  for (let start = 0, end = 0; start < all.length; start = end) {
    while (end < all.length && all[end].at - all[start].at < SAME) end++;
    const row = all.slice(start, end);
    const { at } = row[row.length >> 1];
    let drawn: Span[] = [];
    for (const [group, found] of lines.entries()) {
      const spans = row.flatMap(({ a, b, group: own }): Span[] =>
        own === group ? [[Math.min(a[axis], b[axis]), Math.max(a[axis], b[axis])]] : [],
      );
      drawn = without(united(spans, SAME), drawn, SAME);
      for (const span of drawn)
        found.push({ kind: "line", points: span.map((along): Point2 => (axis === 0 ? [along, at] : [at, along])) });
    }
  }
  return lines;
}

function chained(segments: Segment[]): Curve[] {
  const ends = new Map<string, Segment[]>();
  for (const segment of segments)
    for (const key of segment.map(keyOf)) ends.get(key)?.push(segment) ?? ends.set(key, [segment]);
  const left = new Set(segments);
  const extend = (points: Point2[]) => {
    for (;;) {
      const key = keyOf(points[points.length - 1]);
      const next = ends.get(key)?.find((segment) => left.has(segment));
      if (!next) return points;
      left.delete(next);
      points.push(keyOf(next[0]) === key ? next[1] : next[0]);
    }
  };
  return segments.flatMap((segment): Curve[] =>
    left.delete(segment) ? [{ kind: "line", points: extend(extend([...segment]).reverse()) }] : [],
  );
}

/** Segments as few lines, none drawn twice. What the first group has is left out of the second. */
export function joinLines(groups: Segment[][]): Curve[][] {
  const [level, upright] = [0, 1].map((axis) => straightLines(groups, axis));
  const drawn = new Set<string>();
  return groups.map((segments, i) => {
    const slanted = segments.filter((segment) => {
      if (runsAlong(segment, 0) || runsAlong(segment, 1)) return false;
      const [from, to] = segment.map(keyOf).sort();
      const key = `${from} ${to}`;
      return from !== to && !drawn.has(key) && drawn.add(key);
    });
    return [...level[i], ...upright[i], ...chained(slanted)];
  });
}
