// A manifold's channels, as a tree in which the melt loses the same pressure on its way to every drop.
import { offOutline, type Point2, type Vec3 } from "@toolroom/model";

export interface Drop {
  at: Point2;
  /** Its melt, in any unit. */
  flow: number;
}

/** A straight channel, in the direction of the flow. Heights are from the lowest level. */
export interface Run {
  from: Vec3;
  to: Vec3;
  d: number;
}

export interface ManifoldPlan {
  runs: Run[];
  /** Of the highest level, where the inlet on the mould's axis ends. */
  height: number;
  /** The inlet's diameter, which no channel exceeds. */
  inlet: number;
}

interface Tree extends Drop {
  /** From here to any of its drops, in mm of channel over that channel's diameter. */
  loss: number;
  arms: Arm[];
}

interface Arm {
  way: Point2[];
  d: number;
  tree: Tree;
}

/** The power-law index of a usual melt. */
const INDEX = 0.3;
/** mm: the thinnest and thickest channels, the shortest arm, and the steel between two channels or round a valve pin. */
const [THINNEST, THICKEST, SHORTEST, WEB] = [4, 22, 15, 5];
/** mm from the inlet within which the first fork is under it. */
const UNDER_INLET = 2;

const apart = (a: Point2, b: Point2): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const legsOf = (way: Point2[]): Point2[][] => way.slice(1).map((to, i) => [way[i], to]);
const lengthOf = (way: Point2[]): number => legsOf(way).reduce((sum, [a, b]) => sum + apart(a, b), 0);
const offLeg = (leg: Point2[], at: Point2): number => Math.abs(offOutline(leg, ...at));

const sideOf = ([a, b]: Point2[], c: Point2): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const cross = (a: Point2[], b: Point2[]): boolean =>
  sideOf(a, b[0]) * sideOf(a, b[1]) < 0 && sideOf(b, a[0]) * sideOf(b, a[1]) < 0;

const between = (a: Point2[], b: Point2[]): number =>
  cross(a, b) ? 0 : Math.min(...a.map((at) => offLeg(b, at)), ...b.map((at) => offLeg(a, at)));

/** In two halves, across the longer way unless that would part a row. */
function halved(drops: Drop[]): Drop[][] {
  const half = Math.floor(drops.length / 2);
  const cuts = [1, 0].map((k) => {
    const along = ({ at }: Drop, axis = k) => Math.round(at[axis] * 10);
    const sorted = drops.toSorted((a, b) => along(a) - along(b) || along(a, 1 - k) - along(b, 1 - k));
    const [span, gap] = [
      along(sorted[sorted.length - 1]) - along(sorted[0]),
      along(sorted[half]) - along(sorted[half - 1]),
    ];
    return { sorted, worth: gap > 0 ? span : span / 1000 };
  });
  const { sorted } = cuts[1].worth > cuts[0].worth ? cuts[1] : cuts[0];
  return [sorted.slice(0, half), sorted.slice(half)];
}

/** A way that steps aside where it would pass over a valve pin. */
function wayRound(from: Point2, to: Point2, pins: Point2[], room: number): Point2[] {
  const others = pins.filter((pin) => apart(pin, to) > 0.01);
  const spareOf = (way: Point2[]) =>
    Math.min(room, ...legsOf(way).flatMap((leg) => others.map((pin) => offLeg(leg, pin))));
  const length = apart(from, to);
  const [u, v] = [0, 1].map((k) => (to[k] - from[k]) / length);
  const at = (along: number, aside: number): Point2 => [
    from[0] + along * u - aside * v,
    from[1] + along * v + aside * u,
  ];
  const ways = [1, -1, 2, -2].map((steps) => {
    const [aside, ramp] = [steps * (room + 0.5), Math.min(room / 2, length / 3)];
    return [from, at(ramp, aside), at(length - ramp, aside), to];
  });
  return [[from, to], ...ways].reduce((best, way) => (spareOf(way) > spareOf(best) ? way : best));
}

/** `bore` is the diameter of the channel to the drop that takes most. Channels keep `pin` mm clear round each drop's axis. */
function treeOf(drops: Drop[], bore: number, pin: number): Tree {
  const most = Math.max(...drops.map(({ flow }) => flow));
  const pins = pin > 0 ? drops.map(({ at }) => at) : [];
  // The same rate of shear in every channel.
  const sizeFor = ({ flow }: Drop) => Math.min(THICKEST, Math.max(THINNEST, Math.round(bore * Math.cbrt(flow / most))));
  const gradient = ({ flow }: Drop, d: number) => ((flow / most) * (bore / d) ** 3) ** INDEX / d;
  const armTo = (tree: Tree, from: Point2, d = sizeFor(tree)) => ({
    way: wayRound(from, tree.at, pins, (d + pin) / 2 + WEB),
    ...{ d, tree },
  });
  const lossOf = ({ way, d, tree }: Arm) => tree.loss + lengthOf(way) * gradient(tree, d);

  function grow(some: Drop[]): Tree {
    if (some.length === 1) return { ...some[0], loss: 0, arms: [] };
    const [a, b] = halved(some).map(grow);
    const [length, perA, perB] = [apart(a.at, b.at), gradient(a, sizeFor(a)), gradient(b, sizeFor(b))];
    const least = Math.min(length / 2, SHORTEST + pin);
    const even = (b.loss - a.loss + length * perB) / (perA + perB);
    const share = Math.min(length - least, Math.max(least, even)) / (length || 1);
    const [u, v] = [0, 1].map((k) => b.at[k] - a.at[k]);
    const flow = a.flow + b.flow;
    // A fork that would lie on a valve pin steps aside, towards the inlet if it can.
    const room = (sizeFor({ at: a.at, flow }) + pin) / 2 + WEB;
    const places = [0, 1, -1, 2, -2, 3, -3].map((steps): Point2 => {
      const aside = (steps * (room + 1) * (Math.sign(a.at[0] * v - a.at[1] * u) || 1)) / (length || 1);
      return [a.at[0] + share * u - aside * v, a.at[1] + share * v + aside * u];
    });
    const at = places.find((place) => pins.every((each) => apart(place, each) >= room)) ?? places[0];
    const arms = [armTo(a, at), armTo(b, at)];
    const loss = Math.max(...arms.map(lossOf));
    // Where no place for the fork evens them, the easier arm is made thinner.
    for (const arm of arms) while (arm.d > THINNEST && lossOf({ ...arm, d: arm.d - 0.1 }) <= loss) arm.d -= 0.1;
    return { at, flow, loss, arms };
  }

  const root = grow(drops);
  return apart(root.at, [0, 0]) < UNDER_INLET ? root : { ...root, at: [0, 0], arms: [armTo(root, [0, 0])] };
}

/** Whether an arm can lie on the level of an earlier one: clear of it, or leaving its end near enough squarely. */
function sharesLevel(arm: Arm, earlier: Arm): boolean {
  const [own, others] = [legsOf(arm.way), legsOf(earlier.way)];
  const isSquare = ([a, b]: Point2[], [c, d]: Point2[]) =>
    Math.abs((b[0] - a[0]) * (d[0] - c[0]) + (b[1] - a[1]) * (d[1] - c[1])) <= 0.51 * apart(a, b) * apart(c, d);
  const isJoint = (a: Point2[], b: Point2[]) => a === own[0] && b === others.at(-1) && earlier.tree.arms.includes(arm);
  return own.every((a) =>
    others.every((b) => (isJoint(a, b) ? isSquare(a, b) : between(a, b) >= (arm.d + earlier.d) / 2 + WEB)),
  );
}

/** The melt enters on the axis at the top. Each tier of forks goes a level lower if it must, and the drops leave the lowest. */
export function planManifold(drops: Drop[], bore: number, pin: number): ManifoldPlan {
  const root = treeOf(drops, bore, pin);
  const levels: Arm[][] = [[]];
  for (let tier = root.arms; tier.length > 0; tier = tier.flatMap(({ tree }) => tree.arms)) {
    const last = levels[levels.length - 1];
    if (tier.every((arm) => last.every((earlier) => sharesLevel(arm, earlier)))) last.push(...tier);
    else levels.push([...tier]);
  }
  const total = root.flow / Math.max(...drops.map(({ flow }) => flow));
  const inlet = Math.min(THICKEST, Math.max(THINNEST, Math.round(bore * Math.cbrt(total))));
  const heights = levels.map(() => 0);
  const thickest = (arms: Arm[]) => Math.max(0, ...arms.map(({ d }) => d));
  for (let i = levels.length - 2; i >= 0; i--)
    heights[i] = heights[i + 1] + Math.ceil(thickest(levels[i]) + thickest(levels[i + 1]) / 2 + WEB);
  const heightOf = (arm?: Arm) => (arm ? heights[levels.findIndex((level) => level.includes(arm))] : 0);
  const runs = levels.flat().flatMap((arm): Run[] => {
    const [z, next, d] = [heightOf(arm), heightOf(arm.tree.arms[0]), Math.round(arm.d * 10) / 10];
    const level = legsOf(arm.way).map(([from, to]): Run => ({ from: [...from, z], to: [...to, z], d }));
    return next < z ? [...level, { from: [...arm.tree.at, z], to: [...arm.tree.at, next], d }] : level;
  });
  return { runs, height: heights[0], inlet };
}
