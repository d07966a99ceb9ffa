import type { Assembly, Instance } from "@toolroom/assembly";
import {
  type Box,
  boxesOverlap,
  type Circuit,
  dot,
  localPoint,
  norm,
  placePoint,
  subtract,
  type Vec3,
} from "@toolroom/model";
import { approach, type Bore, boreBox, boreLength, distanceToAxis, placeBore, pointIn } from "./bore.ts";

export interface Fitting {
  kind: "plug" | "nipple" | "baffle" | "o-ring";
  part: Instance;
  /** Where its thread ends. */
  inner: Vec3;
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
  /** What sits in or round its mouth. */
  fittings: Fitting[];
  joints: Joint[];
}

/** mm off its mouth and axis that a fitting may be. */
const SEATED = 0.5;

/** A fitting is known by the values that its item has, so a team's own fittings are too. */
function fittingOf(assembly: Assembly, part: Instance): Fitting[] {
  const value = (key: string) => assembly.value(part.object.id, key);
  const thread = value("thread_length");
  if (value("cord") !== undefined) return [{ kind: "o-ring", part, inner: part.frame.origin }];
  if (thread === undefined) return [];
  const kind = value("recess") !== undefined ? "nipple" : value("L") !== undefined ? "baffle" : "plug";
  return [{ kind, part, inner: placePoint(part.frame, [0, 0, thread]) }];
}

/** A water line, a baffle's bore, or the line that a plug or a nipple drills behind itself. */
function boreOf(assembly: Assembly, part: Instance, kind?: Fitting["kind"]): Bore | undefined {
  const value = (key: string) => assembly.value(part.object.id, key) ?? 0;
  const [from, to, diameter] = !kind
    ? [0, value("L"), value("d")]
    : kind === "baffle"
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
    ...fittings.filter(({ kind }) => kind !== "o-ring"),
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
      const { distance, depths } = approach(a.bore, b.bore);
      const isAcross = a.host !== b.host;
      const least = Math.min(a.bore.radius, b.bore.radius);
      if (isAcross ? norm(subtract(a.bore.from, b.bore.from)) > least / 2 : distance > least / 2) continue;
      a.joints.push({ other: b, depth: depths[0], isAcross });
      b.joints.push({ other: a, depth: depths[1], isAcross });
    }
  return drillings;
}

export const has = ({ fittings }: Drilling, kind: Fitting["kind"]): boolean =>
  fittings.some((each) => each.kind === kind);

/** Drillings that are joined to each other. */
export function groupsOf(drillings: Drilling[]): Drilling[][] {
  const seen = new Set<Drilling>();
  return drillings.flatMap((first) => {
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
  if (has(drilling, "baffle")) depths.push(boreLength(drilling.bore));
  const span = [Math.min(...depths), Math.max(...depths)];
  return span[1] - span[0] > 1e-3 ? span : [];
}

/** In mm. Water goes up a baffle and down again. */
function wetted(drilling: Drilling): number {
  const [from = 0, to = 0] = wettedSpan(drilling);
  return (has(drilling, "baffle") ? 2 : 1) * (to - from);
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
    turns: joints.filter(({ isAcross }) => !isAcross).length / 2 + 3 * count("baffle"),
    parts: [...new Set(group.flatMap(({ part, fittings }) => [part.id, ...fittings.map((each) => each.part.id)]))],
  };
}
