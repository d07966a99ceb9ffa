import { type Assembly, type Instance, limitOf, relativeFrame } from "@toolroom/assembly";
import {
  type Box,
  boxesOverlap,
  defineRules,
  type Facts,
  type Finding,
  IDENTITY,
  IdentityMemo,
  localPoint,
  type Mesh,
  placeBox,
  placePoint,
  unionBox,
  type Vec3,
} from "@toolroom/model";
import { mm } from "../../checks/check.ts";
import type { PocketSource } from "../../pocket-sources.ts";
import { insertsOf, nearestInsert } from "../../queries.ts";
import { raysOf } from "../../rays.ts";
import { approach, boreBox, boreLength, placeBore, pointIn, steelAlong } from "../bore.ts";
import { type Drilling, isDivided } from "../network.ts";
import { crowding, headRooms, type Obstacle, obstaclesIn } from "../obstacles.ts";
import { steelToPlastic } from "../plastic.ts";

/** The split, in the inserts' coordinates. */
export interface Formed {
  impression: Mesh;
  cavity: Mesh;
  core: Mesh;
}

/** `to` is the part that the steel ends at, and `host` the one that is drilled. */
type Near = Facts<"steel" | "limit", { to: Instance; host: Instance }>;

const nearTo = (what: (facts: Near) => string) => (facts: Near) => {
  const { name, steel, limit } = facts;
  const state =
    steel > 0
      ? `leaves ${mm(steel)} of steel to ${what(facts)}, and ${mm(limit)} is the least`
      : `breaks into ${what(facts)}`;
  return `${name} ${state}. Move it.`;
};

const tooNear = defineRules("error", ({ steel }) => (steel > 0 ? "water-steel" : "water-leak"), {
  "to-hole": nearTo(({ to, host }) =>
    to === host ? `a hole in ${to.name}` : to.item.fills ? to.name : `the pocket for ${to.name}`,
  ),
  "to-line": nearTo(({ other }) => other),
  "to-impression": nearTo(() => "the impression"),
  "to-outside": nearTo(({ other }) => `the outside of ${other}`),
});

/** The steel of its own plate or insert round a bore, past its mouth: to the faces, and in an insert to the parting. */
function steelToFaces(drilling: Drilling & { host: Instance }, formed: Formed | undefined, enough: number) {
  const { host, bore: whole } = drilling;
  // It is measured as if it ended in a ball, and a baffle's bore ends flat.
  const bore = isDivided(drilling) ? { ...whole, to: pointIn(whole, boreLength(whole) - whole.radius) } : whole;
  const half = host.half && formed?.[host.half];
  const { min, max } = host.shape.box;
  const isUpright = Math.abs(bore.to[2] - bore.from[2]) > 0.9 * boreLength(bore);
  const distance = (point: Vec3) => {
    const at = localPoint(host.frame, point);
    const heights = (half && raysOf(half)(at[0], at[1])) || [[min[2], max[2]]];
    const upright = Math.max(0, ...heights.map(([from, to]) => Math.min(at[2] - from, to - at[2])));
    return Math.max(0, Math.min(upright, ...[0, 1].flatMap((k) => [at[k] - min[k], max[k] - at[k]])));
  };
  // Until it is this deep, the nearest face is the one that it is drilled from.
  const entered = Math.min(boreLength(bore) - (isUpright ? 0.01 : 0.5), bore.radius + enough);
  const inner = { ...bore, from: pointIn(bore, entered) };
  return steelAlong(inner, distance, Math.min(enough, entered - bore.radius));
}

/** Around a part and its bores. An insert's baffles stand higher than its box, but what only lies beside it takes none of its steel. */
function reachOf(host: Instance, drillings: Drilling[]): Box {
  const own = placeBox(host.frame, host.shape.box);
  const all = unionBox([own, ...drillings.filter((each) => each.host === host).map(({ bore }) => boreBox(bore))]);
  return host.half ? { min: [own.min[0], own.min[1], all.min[2]], max: [own.max[0], own.max[1], all.max[2]] } : all;
}

type Thinnest = ReturnType<typeof steelAlong>;
/** By the part that is drilled, each good for as long as nothing near it changes. */
const toPockets = new IdentityMemo<(Thinnest & { obstacle: Obstacle })[]>();
const toFaces = new IdentityMemo<Thinnest>();

/** Steel between each water line and any other hole, the faces of its own part, and the impression. */
export function waterSteel(
  assembly: Assembly,
  drillings: Drilling[],
  sources: PocketSource[],
  formed: Formed | undefined,
): Finding[] {
  const [least, toPlastic] = [limitOf(assembly, "water_hole"), limitOf(assembly, "water_impression")];
  const cores = insertsOf(assembly, "core");
  const drilled = new Set(drillings.map(({ part }) => part));
  const dry = sources.filter(({ instance }) => !drilled.has(instance));
  const heads = headRooms(assembly.instances);
  const reaches = new Map<Instance, Box>();
  const boxes = drillings.map(({ bore }) => boreBox(bore, least / 2));

  return drillings.flatMap((drilling, i): Finding[] => {
    const { part, bore, host, joints } = drilling;
    if (!host) return [];
    const findings: Finding[] = [];
    const add = (rule: Parameters<typeof tooNear>[0], steel: number, to: Instance, at: Vec3, limit = least) =>
      findings.push(tooNear(rule, [part, to], { steel, limit }, { to, host, at, excess: limit - steel }));

    const reach = reaches.get(host) ?? reachOf(host, drillings);
    reaches.set(host, reach);
    const box = boreBox(bore, least);
    const [near, rooms] = [
      dry.filter((source) => boxesOverlap(box, source.box)),
      host.half ? heads.filter((room) => boxesOverlap(box, room.box)) : [],
    ];
    const inputs = [host, least, bore.radius, ...bore.from, ...bore.to];
    const crowded = toPockets.get(
      part,
      [...inputs, ...reach.min, ...reach.max, ...near, ...rooms.map(({ owner }) => owner)],
      () => [...crowding(bore, [...obstaclesIn(host, reach, near), ...rooms], least)].sort((a, b) => a.steel - b.steel),
    );
    const own = new Set(
      [drilling, ...joints.map(({ other }) => other)].flatMap(({ fittings }) => fittings.map((each) => each.part)),
    );
    const reported = new Set<Instance>();
    for (const { obstacle, steel, at } of crowded) {
      if (own.has(obstacle.owner) || reported.has(obstacle.owner)) continue;
      reported.add(obstacle.owner);
      add("to-hole", steel, obstacle.owner, at);
    }

    for (let j = i + 1; j < drillings.length; j++) {
      const other = drillings[j];
      if (other.host !== host || !boxesOverlap(boxes[i], boxes[j]) || joints.some((joint) => joint.other === other))
        continue;
      const { distance, depths } = approach(bore, other.bore);
      const steel = distance - bore.radius - other.bore.radius;
      // Two that open into the same third are one stream, whatever lies between them.
      const isOneStream = joints.some(
        (joint) => !joint.isAcross && joint.other.joints.some((next) => next.other === other),
      );
      if (steel < least - 1e-6 && !isOneStream) add("to-line", steel, other.part, pointIn(bore, depths[0]));
    }

    const core = nearestInsert(cores, bore.to);
    const local = core && placeBore(relativeFrame(core.frame, IDENTITY), bore);
    const isNear = local && assembly.impression && boxesOverlap(boreBox(local, toPlastic), assembly.impression.box);
    const plastic =
      core && local && formed && isNear
        ? steelToPlastic(formed.impression)(local, toPlastic, isDivided(drilling))
        : undefined;
    if (core && plastic && plastic.steel < toPlastic - 0.01)
      add("to-impression", plastic.steel, core, placePoint(core.frame, plastic.at), toPlastic);
    else {
      const { steel, at } = toFaces.get(part, [...inputs, formed?.cavity, formed?.core], () =>
        steelToFaces({ ...drilling, host }, formed, least),
      );
      const isThin = steel < Math.min(least, boreLength(bore) - bore.radius - 0.5) - 1e-3;
      if (isThin && (steel > 0 || boreLength(bore) > 2 * bore.radius)) add("to-outside", steel, host, at);
    }
    return findings;
  });
}
