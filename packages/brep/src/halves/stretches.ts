import { cross, distance, dot, normalize, type PartingPlane, subtract, type Vec3 } from "@toolroom/model";
import { normalOf, type Uv } from "../boundary/geometry.ts";
import { evenly, lengthsAlong, pairsOf } from "../boundary/interpolation.ts";
import { heightOver, nearestOnSurface, type Plane } from "../boundary/nearest.ts";
import { cached, type Edge, type Face, pointOn } from "../boundary/topology.ts";
import { type Leg, REACH } from "./leg.ts";
import type { Place, Places, ProductEdge } from "./places.ts";

/** mm by which the exact line may miss a plane of the parting surface, since an edge's tolerance covers it. */
export const MOST_OFF = 0.012;

/** Only a small plane can be bent to meet a line that is further off. */
export const isBendable = ({ use, loops }: PartingPlane): boolean => use !== "flat" && loops.length === 1;

/** What it costs to be at a point, for missing a plane. */
export function offCost(plane: PartingPlane | undefined, at: Vec3): number {
  const off = plane ? Math.abs(heightOver(plane, at)) : 0;
  return !plane || off <= MOST_OFF ? off : isBendable(plane) ? 4 * off : Infinity;
}

/**
 * What a millimetre of line costs: as much as if it were this many millimetres off the parting face. A crossing that
 * keeps beside an edge cuts a sliver off its face. A speck, a very short new edge, costs so much in all.
 */
const COST = { crossing: 0.004, sliver: 0.03, air: 1, speck: 0.015 };
/** What a millimetre away from the mesh's line counts for, against one off a plane. */
export const FAR_COST = 0.05;
/** How many of the places ahead a stretch may end at. */
const AHEAD = 6;
/** mm. A point of the mesh's line that is nearer to the end of a stretch says nothing of its shape. */
const CLEAR = 0.03;
/** The sine of the least angle at which a face and the parting surface can be said to cross. */
const LEAST_CROSSING = 0.02;
/** And of the greatest at which one can be said to lie along the other. */
const GRAZING = 0.35;

/** A way for the exact parting line to go from one place to another. */
export type Stretch = { from: Place; to: Place; cost: number } & (
  | { kind: "edge"; edge: Edge; range: [number, number] }
  | { kind: "crossing"; face: Face; uvs: Uv[]; plane?: Plane }
  | { kind: "air"; points: Vec3[] }
);

type Alongs = Map<Place, number>;

/** What it costs to be at a point. Infinite if the line cannot be there. */
function missAt(leg: Leg, at: Vec3): number {
  const found = leg.locate(at);
  if (!found) return Infinity;
  return FAR_COST * found.far + (leg.plane ? offCost(leg.plane, at) : FAR_COST * found.far);
}

function alongEdge(leg: Leg, { edge, stops }: ProductEdge, on: [number, Place][], alongs: Alongs): Stretch[] {
  return pairsOf(on.sort(([a], [b]) => a - b)).flatMap(([[start, first], [end, last]]) => {
    const ts = [...evenly(start, end, 4), ...stops.filter((t) => t > start && t < end)].sort((a, b) => a - b);
    const points = ts.map((t) => pointOn(edge, t));
    const miss = points.reduce((sum, at) => sum + (sum < Infinity ? missAt(leg, at) : 0), 0) / points.length;
    const length = lengthsAlong(points)[points.length - 1];
    const ahead = (alongs.get(last) ?? 0) - (alongs.get(first) ?? 0);
    const stretch = (from: Place, to: Place, range: [number, number], gain: number): Stretch[] => {
      if (miss === Infinity || gain < -REACH) return [];
      return [
        {
          kind: "edge",
          from,
          to,
          edge,
          range,
          cost: length * miss + FAR_COST * Math.abs(length - gain) + (gain < length / 2 ? COST.speck : 0),
        },
      ];
    };
    return [...stretch(first, last, [start, end], ahead), ...stretch(last, first, [end, start], -ahead)];
  });
}

/** Where the mesh's line has points between two places along it, and more if it has few. */
function stationsBetween(leg: Leg, start: number, end: number): number[] {
  const own = [start];
  for (const along of leg.stops) if (along > own[own.length - 1] + CLEAR && along < end - CLEAR) own.push(along);
  own.push(end);
  return pairsOf(own)
    .flatMap(([a, b]) => evenly(a, b, own.length > 4 ? 1 : 4).slice(1))
    .slice(0, -1);
}

/** `passed` is where along the leg the places on the way are: between each two, the line may have left the face. */
function across(places: Places, leg: Leg, face: Face, from: Place, to: Place, passed: number[]): Stretch | undefined {
  const { surface } = face;
  const [start, end] = [passed[0], passed[passed.length - 1]];
  const stations = stationsBetween(leg, start, end);
  const checks = pairsOf(passed).flatMap(([a, b]) => (b - a > CLEAR ? (a + b) / 2 : []));
  const [starts, ends] = [from, to].map(({ touches }) => touches.filter((touch) => touch.face === face));

  /** Within a plane, or else through the nearest points, which the parting face is then made to meet. */
  function follow(seed: Uv, within?: Plane) {
    const uvs: Uv[] = [];
    let [uv, miss] = [seed, 0];
    for (const along of [...new Set([...stations, ...checks])].sort((a, b) => a - b)) {
      const target = leg.pointAt(along);
      uv = nearestOnSurface(surface, target, uv, within ? [within] : []);
      const at = surface.at(uv);
      const ahead = normalize(subtract(leg.pointAt(along + CLEAR), leg.pointAt(along - CLEAR)));
      // The product is on the line's right, so the face must look to its left.
      const sine = dot(cross(normalOf(surface, uv), leg.planeAt(along).normal), ahead) * (face.reversed ? -1 : 1);
      const crosses = sine > (within ? LEAST_CROSSING : -GRAZING);
      if (!(distance(at, target) < REACH && crosses && places.outlineOf(face).contains(uv))) return undefined;
      if (!stations.includes(along)) continue;
      uvs.push(uv);
      miss +=
        (FAR_COST * distance(at, target) + (leg.plane && !within ? COST.crossing + offCost(leg.plane, at) : 0)) /
        stations.length;
    }
    return { uvs, miss, plane: within };
  }

  const endAt = (place: Place, touches: Place["touches"], beside: Uv) =>
    touches.some(({ pole }) => pole)
      ? nearestOnSurface(surface, place.at, beside)
      : touches.reduce((a, b) => (distance(b.uv, beside) < distance(a.uv, beside) ? b : a)).uv;

  for (const [i, { uv }] of starts.entries()) {
    if (starts.slice(0, i).some((tried) => distance(tried.uv, uv) < 1e-4)) continue;
    const found = follow(uv, leg.plane) ?? (leg.plane && isBendable(leg.plane) ? follow(uv) : undefined);
    if (!found) continue;
    const { uvs, miss, plane } = found;
    const [first, last] = [endAt(from, starts, uvs[0]), endAt(to, ends, uvs[uvs.length - 1])];
    const aside = distance(from.at, leg.pointAt(start)) + distance(to.at, leg.pointAt(end));
    const off = (offCost(leg.plane, from.at) + offCost(leg.plane, to.at)) / 2;
    const isBeside = places.isBesideEdge(face, surface.at(uvs[uvs.length >> 1]), Math.min(CLEAR, (end - start) / 8));
    const sliver = !isBeside ? 0 : leg.plane && !isBendable(leg.plane) ? COST.crossing : COST.sliver;
    const cost =
      (end - start + 1) * COST.crossing + (end - start) * (miss + off) + (end - start + 1) * sliver + FAR_COST * aside;
    return { kind: "crossing", from, to, face, uvs: [first, ...uvs, last], plane, cost };
  }
  return undefined;
}

/** Every stretch between the places that are beside a leg. `alongs` has them in order, with how far along each is. */
export function stretchesOf(places: Places, leg: Leg, edges: ProductEdge[], alongs: Alongs): Stretch[] {
  const [onEdges, onFaces] = [new Map<Edge, [number, Place][]>(), new Map<Face, [Place, number][]>()];
  for (const [place, along] of alongs) {
    if (place.on) cached(onEdges, place.on.edge, () => []).push([place.on.t, place]);
    if (offCost(leg.plane, place.at) === Infinity) continue;
    for (const face of new Set(place.touches.map(({ face }) => face)))
      cached(onFaces, face, () => []).push([place, along]);
  }
  const alongEdges = edges.flatMap((near) => {
    const { ends, range } = near.edge;
    const own = ends.map((vertex, k): [number, Place] => [range[k], places.ofVertex(vertex)]);
    return alongEdge(
      leg,
      near,
      [...own.filter(([, place]) => alongs.has(place)), ...(onEdges.get(near.edge) ?? [])],
      alongs,
    );
  });
  const followed = new Map<Place, Set<Place>>();
  for (const { from, to, cost } of alongEdges)
    if (cost < COST.crossing * distance(from.at, to.at)) cached(followed, from, () => new Set()).add(to);

  const onward = (row: [Place, number][], join: (some: [Place, number][]) => Stretch | undefined) =>
    row.flatMap(([from, start], i) =>
      row
        .slice(i + 1, i + 1 + AHEAD)
        .flatMap(([to, end], k) =>
          end > start && !followed.get(from)?.has(to) ? (join(row.slice(i, i + k + 2)) ?? []) : [],
        ),
    );
  const crossings = [...onFaces].flatMap(([face, row]) =>
    onward(row, (some) =>
      across(
        places,
        leg,
        face,
        some[0][0],
        some[some.length - 1][0],
        some.map(([, along]) => along),
      ),
    ),
  );
  const inAir = onward([...alongs], (some) => {
    const [[from, start], [to, end]] = [some[0], some[some.length - 1]];
    const isPassed = (i: number) => leg.stops[i] > start + CLEAR && leg.stops[i] < end - CLEAR;
    if (leg.kinks.some(isPassed)) return undefined;
    const points = leg.points.filter((_, i) => isPassed(i));
    const aside = distance(from.at, leg.pointAt(start)) + distance(to.at, leg.pointAt(end));
    return {
      kind: "air",
      from,
      to,
      points,
      cost: COST.air * (end - start + aside + REACH) + offCost(leg.plane, from.at) + offCost(leg.plane, to.at),
    };
  });
  return [...alongEdges, ...crossings, ...inAir].map((stretch) => {
    const { kind, from, to, cost } = stretch;
    // Short stretches of one edge are joined again, unless the leg ends.
    const stays = kind !== "edge" || (leg.length < 2 * CLEAR && !(from.vertex && to.vertex));
    const isSpeck = stays && distance(from.at, to.at) < CLEAR;
    return isSpeck ? { ...stretch, cost: cost + COST.speck } : stretch;
  });
}
