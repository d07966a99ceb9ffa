import type { Assembly, Instance } from "@toolroom/assembly";
import {
  type Box,
  boxesOverlap,
  type Circuit,
  distance,
  dot,
  localPoint,
  norm,
  placePoint,
  subtract,
  type Vec3,
} from "@toolroom/model";
import { approach, type Bore, boreBox, boreLength, distanceToAxis, placeBore, pointIn } from "./bore.ts";

export interface Fitting {
  kind: "plug" | "nipple" | "baffle" | "bubbler" | "stopper" | "o-ring";
  part: Instance;
  /** Where its thread ends, or a stopper's seal. */
  inner: Vec3;
  /** Of a bubbler: mm from its mouth to the collar that parts its two lines. */
  collar?: number;
}

/** Where water passes from one drilling into another. */
interface Joint {
  other: Drilling;
  /** mm from this drilling's mouth. */
  depth: number;
  /** Mouth to mouth, across the joint between two parts. */
  isAcross: boolean;
}

export interface Drilling {
  part: Instance;
  /** In mould coordinates. */
  bore: Bore;
  /** The plate or insert that it is drilled into. */
  host?: Instance;
  /** What sits in it, or round its mouth. */
  fittings: Fitting[];
  joints: Joint[];
  /** It is only the length beyond a stopper, and has no mouth of its own. */
  isInner?: boolean;
}

/** mm off its mouth and axis that a fitting may be. */
const SEATED = 0.5;

/** A fitting is known by the values that its item has, so a team's own fittings are too. */
function fittingOf(assembly: Assembly, part: Instance): Fitting[] {
  const value = (key: string) => assembly.value(part.object.id, key);
  const thread = value("thread_length");
  if (value("cord") !== undefined) return [{ kind: "o-ring", part, inner: part.frame.origin }];
  const seal = value("seal_length");
  if (seal !== undefined) return [{ kind: "stopper", part, inner: placePoint(part.frame, [0, 0, seal / 2]) }];
  if (thread === undefined) return [];
  const [inner, collar] = [placePoint(part.frame, [0, 0, thread]), value("tube") && value("collar")];
  if (collar) return [{ kind: "bubbler", part, inner, collar }];
  const kind = value("recess") !== undefined ? "nipple" : value("L") !== undefined ? "baffle" : "plug";
  return [{ kind, part, inner }];
}

/** A water line, a baffle's or a bubbler's bore, or the line that a plug or a nipple drills behind itself. */
function boreOf(assembly: Assembly, part: Instance, kind?: Fitting["kind"]): Bore | undefined {
  const value = (key: string) => assembly.value(part.object.id, key) ?? 0;
  const [from, to, diameter] = !kind
    ? [0, value("L"), value("d")]
    : kind === "baffle" || kind === "bubbler"
      ? [0, value("L") + 0.75 * value("line"), value("line")]
      : [
          -value("recess"),
          value("drilling") > value("recess") + value("thread_length") + 2 ? value("drilling") - value("recess") : 0,
          value("line"),
        ];
  return to > 0 && diameter > 0 && part.object.pockets
    ? placeBore(part.frame, { from: [0, 0, from], to: [0, 0, to], radius: diameter / 2 })
    : undefined;
}

export const isInside = ({ min, max }: Box, point: Vec3, margin = 0): boolean =>
  point.every((mm, k) => mm >= min[k] + margin && mm <= max[k] - margin);

function isSeatedIn({ kind, part }: Fitting, bore: Bore): boolean {
  const { origin, z } = part.frame;
  const isAlong = Math.abs(dot(z, subtract(bore.to, bore.from))) > 0.999 * boreLength(bore);
  const away = norm(subtract(origin, bore.from));
  // A nipple may be let in as deep as its recess, and a plug as deep as anyone likes.
  return isAlong && (kind === "o-ring" ? away < SEATED : distanceToAxis(bore, origin) < SEATED);
}

/** The water's ways, found from where the drillings are, however they came to be there. */
export function drillingsOf(assembly: Assembly): Drilling[] {
  const { instances } = assembly;
  const fittings = instances.flatMap((part) => (part.role === "cooling" ? fittingOf(assembly, part) : []));
  // An insert lies within its plate's box, and is what a point there is in.
  const steel = instances.filter(({ rank, item }) => rank < 2 && !item.fills).sort((a, b) => b.rank - a.rank);
  const drillings = [
    ...instances.filter(({ item }) => item.fills === "water").map((part) => ({ part, kind: undefined })),
    ...fittings.filter(({ kind }) => kind !== "o-ring" && kind !== "stopper"),
  ].flatMap(({ part, kind }): Drilling[] => {
    const bore = boreOf(assembly, part, kind);
    if (!bore) return [];
    const [start, near] = [pointIn(bore, Math.min(1, boreLength(bore))), boreBox(bore, 1)];
    const host = steel.find(({ frame, shape }) => isInside(shape.box, localPoint(frame, start)));
    const own = fittings.filter((each) => isInside(near, each.part.frame.origin) && isSeatedIn(each, bore));
    return [{ part, bore, host, fittings: own, joints: [] }];
  });

  const boxes = drillings.map(({ bore }) => boreBox(bore));
  for (const [i, a] of drillings.entries())
    for (let j = i + 1; j < drillings.length; j++) {
      if (!boxesOverlap(boxes[i], boxes[j])) continue;
      const b = drillings[j];
      const { distance: apart, depths } = approach(a.bore, b.bore);
      const isAcross = a.host !== b.host;
      const least = Math.min(a.bore.radius, b.bore.radius);
      if (isAcross ? norm(subtract(a.bore.from, b.bore.from)) > least / 2 : apart > least / 2) continue;
      a.joints.push({ other: b, depth: depths[0], isAcross });
      b.joints.push({ other: a, depth: depths[1], isAcross });
    }
  return drillings;
}

export const has = ({ fittings }: Drilling, kind: Fitting["kind"]): boolean =>
  fittings.some((each) => each.kind === kind);

/** Water goes to its end and comes back. */
export const isDivided = (drilling: Drilling): boolean => has(drilling, "baffle") || has(drilling, "bubbler");

/** Each drilling as the lengths between its stoppers. One that holds no water is left out. */
function lengthsOf(drillings: Drilling[]): Drilling[] {
  if (!drillings.some((each) => has(each, "stopper"))) return drillings;
  const lengths = new Map(
    drillings.map((drilling) => {
      const { bore, fittings } = drilling;
      const depthOf = ({ part }: Fitting) => distance(part.frame.origin, bore.from);
      const stoppers = fittings.filter(({ kind }) => kind === "stopper").sort((a, b) => depthOf(a) - depthOf(b));
      const depths = [0, ...stoppers.map(depthOf), boreLength(bore)];
      const own = depths.slice(1).map((end, i) => {
        const atStart = i > 0 ? [stoppers[i - 1]] : fittings.filter(({ kind }) => kind !== "stopper");
        const length: Drilling = {
          ...drilling,
          bore: { ...bore, from: pointIn(bore, depths[i]), to: pointIn(bore, end) },
          fittings: [...atStart, ...stoppers.slice(i, i + 1)],
          joints: [],
          isInner: i > 0,
        };
        return { start: depths[i], length };
      });
      return [drilling, own];
    }),
  );
  const around = (drilling: Drilling, depth = 0) => lengths.get(drilling)?.findLast(({ start }) => start <= depth);
  for (const drilling of drillings)
    for (const { other, depth, isAcross } of drilling.joints) {
      const [own, next] = [
        around(drilling, depth),
        around(other, other.joints.find((back) => back.other === drilling)?.depth),
      ];
      if (own && next) own.length.joints.push({ other: next.length, depth: depth - own.start, isAcross });
    }
  return [...lengths].flatMap(([{ joints }, own]) =>
    own
      .map(({ length }) => length)
      .filter((each) => joints.length === 0 || each.joints.length > 0 || has(each, "nipple")),
  );
}

/** Drillings that are joined to each other. A stopper parts one in two. */
export function groupsOf(drillings: Drilling[]): Drilling[][] {
  const seen = new Set<Drilling>();
  return lengthsOf(drillings).flatMap((first) => {
    if (seen.has(first)) return [];
    const group = new Set([first]);
    for (const { joints } of group) for (const { other } of joints) group.add(other);
    for (const each of group) seen.add(each);
    return [[...group]];
  });
}

/** The depths between which water flows: its outermost openings, or to the end of a baffle. Empty where it stands. */
export function wettedSpan(drilling: Drilling): number[] {
  const depths = drilling.joints.map(({ depth }) => depth);
  if (has(drilling, "nipple")) depths.push(0);
  if (isDivided(drilling)) depths.push(boreLength(drilling.bore));
  const span = [Math.min(...depths), Math.max(...depths)];
  return span[1] - span[0] > 1e-3 ? span : [];
}

/** In mm. Water goes up a baffle and down again. */
function wetted(drilling: Drilling): number {
  const [from = 0, to = 0] = wettedSpan(drilling);
  return (isDivided(drilling) ? 2 : 1) * (to - from);
}

export function circuitOf(group: Drilling[]): Circuit {
  const count = (kind: Fitting["kind"]) => group.filter((each) => has(each, kind)).length;
  const joints = group.flatMap((each) => each.joints);
  // Each loop, and each hose past the second, is one more way through.
  const branches = Math.max(1, joints.length / 2 - group.length + count("nipple"));
  const sum = (some: Drilling[]) => some.reduce((total, each) => total + wetted(each), 0);
  const insert = group.find(({ host }) => host?.half)?.host;
  return {
    side: insert?.half ?? (group[0].bore.to[2] > 0 ? "cavity" : "core"),
    diameter: 2 * Math.min(...group.map(({ bore }) => bore.radius)),
    length: sum(group),
    shared: branches > 1 ? sum(group.filter((each) => has(each, "nipple"))) : 0,
    branches,
    // Into a baffle, over its blade, and out again.
    turns: joints.filter(({ isAcross }) => !isAcross).length / 2 + 3 * count("baffle") + 2 * count("bubbler"),
    parts: [...new Set(group.flatMap(({ part, fittings }) => [part.id, ...fittings.map((each) => each.part.id)]))],
  };
}
