import { edgeKey, type Facet } from "@toolroom/geometry";
import {
  cross,
  dot,
  norm,
  normalize,
  type PartingFace,
  type PartingVertex,
  subtract,
  type Vec3,
} from "@toolroom/model";
import type { PartingLine } from "./parting-line.ts";

/** mm from a plane within which a facet is part of it. */
const COPLANAR = 1e-4;
/** The cosine of the sharpest bend of the parting line that is taken for a smooth curve's tessellation. */
const SMOOTH = Math.cos(0.45);

/** Facets gathered into planes. */
export function planeFaces(
  { x, y }: { x: number[]; y: number[] },
  facets: Facet[],
  lines: PartingLine[],
): PartingFace[] {
  const placeOf = ({ points, heights }: Facet, k: number): Vec3 => [x[points[k]], y[points[k]], heights[k]];
  const areaOf = (facet: Facet) =>
    cross(subtract(placeOf(facet, 1), placeOf(facet, 0)), subtract(placeOf(facet, 2), placeOf(facet, 0)));
  const sides = (facet: Facet) =>
    facet.points.map((from, k) => ({ from, to: facet.points[(k + 1) % 3], at: placeOf(facet, k) }));
  const leftOf = new Map(facets.flatMap((facet) => sides(facet).map(({ from, to }) => [edgeKey(from, to), facet])));
  const lineOf = new Map(lines.flatMap((line) => line.points.map(({ point }) => [point, line])));

  const planeOf = new Map<Facet, number>();
  const planes = facets
    .toSorted((a, b) => norm(areaOf(b)) - norm(areaOf(a)))
    .flatMap((seed, id) => {
      if (planeOf.has(seed)) return [];
      const normal = normalize(areaOf(seed));
      const offset = dot(normal, placeOf(seed, 0));
      const members = [seed];
      planeOf.set(seed, id);
      for (const member of members)
        for (const { from, to } of sides(member)) {
          const next = leftOf.get(edgeKey(to, from));
          if (!next || planeOf.has(next) || sides(next).some(({ at }) => Math.abs(dot(normal, at) - offset) > COPLANAR))
            continue;
          planeOf.set(next, id);
          members.push(next);
        }
      return { id, normal, offset, members };
    });

  return planes.map(({ id, normal, offset, members }): PartingFace => {
    const isInner = (from: number, to: number) => {
      const other = leftOf.get(edgeKey(to, from));
      return other !== undefined && planeOf.get(other) === id;
    };
    const sideFrom = (facet: Facet | undefined, point: number) =>
      facet && sides(facet).find(({ from }) => from === point);
    const walked = new Set<number>();
    const loops = members.flatMap(sides).flatMap((first) => {
      const loop: (typeof first)[] = [];
      let side: typeof first | undefined = isInner(first.from, first.to) ? undefined : first;
      while (side && !walked.has(edgeKey(side.from, side.to))) {
        walked.add(edgeKey(side.from, side.to));
        loop.push(side);
        side = sideFrom(leftOf.get(edgeKey(side.from, side.to)), side.to);
        while (side && isInner(side.from, side.to)) side = sideFrom(leftOf.get(edgeKey(side.to, side.from)), side.from);
      }
      return loop.length > 0 ? [loop] : [];
    });
    const areaIn = (loop: { from: number; to: number }[]) =>
      loop.reduce((sum, { from, to }) => sum + x[from] * y[to] - x[to] * y[from], 0);
    const followsLine = ({ from, to }: { from: number; to: number }) =>
      lineOf.has(from) && !leftOf.has(edgeKey(to, from));
    const isShutOff = members[0].points.some((point) => lineOf.get(point)?.hole);
    const isLand = members.some(({ points }) => points.some((point) => lineOf.has(point)));
    return {
      kind: "plane",
      use: isShutOff ? "shut-off" : normal[2] === 1 && offset === 0 ? "flat" : isLand ? "land" : "ramp",
      normal,
      offset,
      loops: loops
        .sort((a, b) => areaIn(b) - areaIn(a))
        .map((loop) =>
          loop.map((side, i): PartingVertex => {
            const [before, after] = [loop[(i + loop.length - 1) % loop.length], loop[(i + 1) % loop.length]];
            const bend = dot(normalize(subtract(side.at, before.at)), normalize(subtract(after.at, side.at)));
            const isSmooth = followsLine(before) && followsLine(side) && bend > SMOOTH;
            return { at: side.at, onLine: lineOf.has(side.from), corner: !isSmooth };
          }),
        ),
    };
  });
}
