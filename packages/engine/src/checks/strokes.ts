import { type Instance, relativeFrame } from "@toolroom/assembly";
import { type Front, firstStrike, frontOf, type Strike } from "@toolroom/geometry";
import {
  add,
  type Body,
  type Box,
  boxesOverlap,
  cross,
  defineRules,
  dot,
  type Facts,
  type Finding,
  type Frame,
  formatNumber,
  invert,
  norm,
  normalize,
  objectIdOf,
  PRODUCT_ID,
  placeBox,
  placeDirection,
  placePoint,
  type Role,
  scale,
  subtract,
  unionBox,
  type Vec3,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import type { MotionPlan } from "@toolroom/moulding";
import type { HashedMesh } from "../cache/cache.ts";
import type { Mould } from "../mould.ts";
import type { SolidCheck } from "./solid-check.ts";

/** A part, or a product. */
export interface Mover extends HashedMesh {
  id: string;
  name: string;
  frame: Frame;
  /** In mould coordinates. */
  box: Box;
  /** Absent on a product. */
  instance?: Instance;
}

/** One straight move of a body as another sees it, from key `first` to key `last`. */
interface Leg {
  from: Vec3;
  shift: Vec3;
  first: number;
  last: number;
}

const TOUCH = 0.03;
const MAX_REPORTED = 50;
/** The ball of a retainer gives way, and a spring is squeezed. */
const YIELDING: Role[] = ["slide-retainer", "spring"];

const when =
  (moment: string) =>
  ({ mover, struck, after }: Facts<"after", { mover: Mover; struck: Mover }>) =>
    `${mover.name} runs into ${struck.instance ? struck.name : "the product"} when ${moment} ${formatNumber(after, 1)} mm. Move one of them, or make room along the whole stroke.`;

const collides = defineRules("error", "collision", {
  runnerGap: when("the A plate has left the runner plate by"),
  strip: when("the runner plate has moved"),
  parting: when("the halves have parted by"),
  drawn: when("the cylinders have drawn their cores by"),
  unscrewedShut: when("the cores have unscrewed by"),
  unscrewed: when("the cores have unscrewed by"),
  stroke: when("the ejectors have advanced"),
  thrown: when("the products have left the ejectors by"),
});

const landing = defineRules("warning", "fall", {
  strikes: ({ name, after }: Facts<"after">) =>
    `The product falls ${formatNumber(after, 0)} mm onto ${name}, which will mark it or leave it in the mould. Move that part, or take the products out by robot.`,
});

export function legsOf(mover: Body, obstacle: Body, keys: number): Leg[] {
  const legs: Leg[] = [];
  const apart = (key: number) => subtract(mover.path[key], obstacle.path[key]);
  for (let key = 1; key < keys; key++) {
    const shift = subtract(apart(key), apart(key - 1));
    if (norm(shift) < 1e-6) continue;
    const leg = legs.at(-1);
    if (leg && dot(leg.shift, shift) > 0 && norm(cross(leg.shift, shift)) < 1e-6)
      Object.assign(leg, { shift: add(leg.shift, shift), last: key });
    else legs.push({ from: apart(key - 1), shift, first: key - 1, last: key });
  }
  return legs;
}

const moved = ({ min, max }: Box, by: Vec3): Box => ({ min: add(min, by), max: add(max, by) });
const tidy = (v: Vec3): Vec3 => [0, 1, 2].map((k) => Math.round(v[k] * 1e7) / 1e7 + 0) as Vec3;

const STRIKES = resultKind<{ strike?: Strike }>();
const FRONTS = resultKind<Front>();

export function moversIn({ steel, formed }: Mould): Mover[] {
  const parts = steel.parts.map(({ instance, hash, mesh, finished }): Mover => {
    const { id, name, frame } = instance;
    return { id, name, frame, hash, mesh, instance, box: placeBox(frame, finished.box) };
  });
  if (!formed) return parts;
  const { hash, mesh, impression } = formed.product;
  const products = formed.inserts.cores.map(
    ({ frame }): Mover => ({
      id: PRODUCT_ID,
      name: "The product",
      frame,
      hash,
      mesh,
      box: placeBox(frame, impression.box),
    }),
  );
  return [...parts, ...products];
}

/** Collisions along the whole opening and ejection, and as the products fall. Results are kept by shapes and relative place, so cavities share them. */
export const strokesClear: SolidCheck = ({ cache, plan, checkpoint, ...mould }, known) => {
  if (!plan) return [];
  const { motion, moments } = plan;
  const bodyOf = new Map(motion.bodies.flatMap((body) => body.parts.map((id) => [id, body] as const)));
  const members = new Map(motion.bodies.map((body): [Body, Mover[]] => [body, []]));
  for (const mover of moversIn(mould)) {
    const body = bodyOf.get(mover.id);
    if (body && !YIELDING.includes(mover.instance?.role ?? "other")) members.get(body)?.push(mover);
  }
  const isProved = provedBySplit(plan);
  // A pair that collides in the closed mould is not reported again.
  const seen = new Set(known.flatMap(({ severity, parts }) => (severity === "error" ? pairKey(parts) : [])));
  const findings: Finding[] = [];
  const groups = [...members];
  for (const [i, [body, own]] of groups.entries())
    for (const [other, theirs] of groups.slice(i + 1)) {
      checkpoint();
      for (const leg of legsOf(body, other, moments.length))
        for (const [a, b] of neighbours(own, theirs, leg)) {
          const strike = isProved(a) && isProved(b) ? undefined : strikeOf(cache, a, b, leg);
          if (!strike || seen.has(pairKey([a.id, b.id]))) continue;
          seen.add(pairKey([a.id, b.id]));
          findings.push(collision(a, b, strike, leg, momentOf(plan, body, other, leg, strike.after)));
        }
    }
  return findings.slice(0, MAX_REPORTED);
};

export function strikeOf(cache: ResultCache, a: Mover, b: Mover, { from, shift }: Leg): Strike | undefined {
  const frame = relativeFrame(b.frame, { ...a.frame, origin: add(a.frame.origin, from) });
  const distance = norm(shift);
  const [ahead, back] = [a, b].map((part) =>
    tidy(placeDirection(invert(part.frame), scale(shift, (part === a ? 1 : -1) / distance))),
  );
  const front = ({ hash, mesh }: Mover, way: Vec3) => cache.get(FRONTS, `${hash} ${way}`, () => frontOf(mesh, way));
  const key = `${a.hash} ${b.hash} ${Object.values(frame)} ${ahead} ${distance.toFixed(6)}`;
  return cache.get(STRIKES, key, () => ({
    strike: firstStrike(front(a, ahead), front(b, back), frame, distance),
  })).strike;
}

/** By object, so that a pattern gives one finding. */
const pairKey = (ids: string[]): string => String(ids.map(objectIdOf).sort());

export function* neighbours(own: Mover[], theirs: Mover[], { from, shift }: Leg): Generator<[Mover, Mover]> {
  for (const a of own) {
    const swept = unionBox([moved(a.box, from), moved(a.box, add(from, shift))]);
    for (const b of theirs)
      if (b.box.min[0] < swept.max[0] && b.box.max[0] > swept.min[0] && boxesOverlap(swept, b.box, TOUCH)) yield [a, b];
  }
}

/** The split has proved that its own pieces come apart, provided that each action makes its whole travel. */
function provedBySplit({ actions, travels }: MotionPlan): (mover: Mover) => boolean {
  return ({ instance }) => {
    if (!instance || instance.half || instance.item.cutFrom) return true;
    return actions.some(({ sideCore, isWhole }) => sideCore === instance && isWhole(travels.stroke));
  };
}

/** The movement that is under way once two bodies have gone `after` mm of a leg, and how far it has come. */
function momentOf(
  { moments, motion: { keys } }: MotionPlan,
  body: Body,
  other: Body,
  { from, first, last }: Leg,
  after: number,
) {
  const gone = (key: number) => norm(subtract(subtract(body.path[key], other.path[key]), from));
  let key = first + 1;
  while (key < last && gone(key) <= after) key++;
  const { movement, done } = moments[key];
  const start = moments[key - 1].movement === movement ? moments[key - 1].done : 0;
  const share = (after - gone(key - 1)) / (gone(key) - gone(key - 1));
  const [own, others] = [body, other].map(({ path }) => norm(subtract(path[key], path[key - 1])));
  return {
    movement,
    isOwnMove: own >= others,
    done: start + share * (done - start),
    at: keys[key - 1].at + share * (keys[key].at - keys[key - 1].at),
  };
}

/** The place is on its first part, which is never the product. */
function collision(a: Mover, b: Mover, strike: Strike, leg: Leg, moment: ReturnType<typeof momentOf>): Finding {
  const onA = placePoint(a.frame, strike.at);
  const onB = add(add(onA, leg.from), scale(normalize(leg.shift), strike.after));
  const [mover, struck] = moment.isOwnMove ? [a, b] : [b, a];
  const [first, second] = mover.instance ? [mover, struck] : [struck, mover];
  const details = { mover, struck, at: first === a ? onA : onB, during: moment.at };
  if (moment.movement === "fallen") return landing("strikes", [first], { after: moment.done }, details);
  return collides(moment.movement, [first, second], { after: moment.done }, details);
}
