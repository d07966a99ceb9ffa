import type { Assembly, Instance } from "@toolroom/assembly";
import {
  boxCentre,
  boxesOverlap,
  defineRules,
  distance,
  type Facts,
  type Finding,
  placePoint,
  type Role,
} from "@toolroom/model";
import { type Check, mm, oncePerObject } from "../../checks/check.ts";
import { approach, type Bore, distanceToAxis, placeBore, pointIn } from "../../cooling/bore.ts";
import { drillingsOf } from "../../cooling/network.ts";
import { realBox } from "../../plan-box.ts";

/** mm of air that keep a hot manifold's heat in, and of steel between two of its channels. Generic. */
const [LEAST_AIR, LEAST_WEB] = [5, 3];
/** mm from a hot gate to the wall of a water line, past which its steel runs hot. Generic. */
export const GATE_TO_WATER = 30;

const OWN: Role[] = ["plate", "manifold", "hot-nozzle", "hot-channel", "hot-fitting", "valve", "sprue-bush"];

const faulty = defineRules("error", "hot-runner", {
  "touches-pocket": ({ name, growth, air }: Facts<"growth" | "air">) =>
    `${name} grows by ${mm(growth)} when hot, and has ${mm(air)} of air, so it will jam in its pocket. Widen the air gap.`,
  "channels-meet": ({ name, other, steel }: Facts<"steel">) =>
    `${name} ${steel > 0 ? `leaves only ${mm(steel)} of steel to` : "breaks into"} ${other} in the manifold. Move a gate or a cavity.`,
  "leaves-manifold": ({ name, other }: Facts) =>
    `${name} runs out of ${other}, and will leak. Enlarge the manifold, or reset its size.`,
  unseated: ({ name }: Facts) =>
    `${name} has no pad or cylinder behind it, so the melt will lift the manifold off it and leak. Restore that.`,
});

const crowded = defineRules("error", "interference", {
  "in-air-gap": ({ name, other }: Facts) =>
    `${name} stands in the air gap round ${other}, where it will draw heat or be pushed aside. Move it.`,
});

const doubtful = defineRules("warning", "hot-runner", {
  "little-air": ({ name, air }: Facts<"air">) =>
    `${name} has only ${mm(air)} of air when hot, and under ${mm(LEAST_AIR)} it heats the plates. Widen the air gap.`,
  "hot-gate": ({ name, steel }: Facts<"steel">) =>
    `${name} is ${mm(steel)} from water, and past ${mm(GATE_TO_WATER)} it strings and leaves a mark. Move a cooling line nearer.`,
});

/** mm by which a manifold's furthest side moves out. It is held on the mould's axis. */
export function growthOf(assembly: Assembly, manifold: Instance): number {
  const { min, max } = realBox(manifold);
  return (Math.max(-min[0], -min[1], max[0], max[1]) * (assembly.value(manifold.object.id, "swell") ?? 0)) / 100;
}

function roomToGrow(assembly: Assembly, manifold: Instance): Finding[] {
  const [air, growth, box] = [
    assembly.value(manifold.object.id, "air") ?? 0,
    growthOf(assembly, manifold),
    realBox(manifold),
  ];
  const at = boxCentre(box);
  if (growth >= air) return [faulty("touches-pocket", [manifold], { growth, air }, { at })];
  const near = assembly.instances.filter(
    (part) =>
      !OWN.includes(part.role) && !part.item.fills && boxesOverlap(realBox(part), box, -Math.min(air, LEAST_AIR)),
  );
  return [
    ...(air - growth < LEAST_AIR ? [doubtful("little-air", [manifold], { air: air - growth }, { at })] : []),
    ...oncePerObject(near.map((part) => crowded("in-air-gap", [part, manifold], {}, { at: boxCentre(realBox(part)) }))),
  ];
}

/** Those that lie in the manifold for all their length, and what passes through it. */
function boresOf(assembly: Assembly): { part: Instance; bore: Bore }[] {
  return assembly.byRole("hot-channel", "valve").flatMap((part) => {
    const [d = 0, length, above] = assembly.values(part.object.id, "d", "L", "above");
    const [from, to] = above === undefined ? [0, length] : [-above, 0];
    return to === undefined || from === to
      ? []
      : { part, bore: placeBore(part.frame, { from: [0, 0, from], to: [0, 0, to], radius: d / 2 }) };
  });
}

function channelsSealed(assembly: Assembly, manifold: Instance): Finding[] {
  const [bores, { min, max }] = [boresOf(assembly), realBox(manifold)];
  const isInside = ({ to, radius }: Bore) => [0, 1].every((k) => to[k] - radius > min[k] && to[k] + radius < max[k]);
  const endsOn = (a: Bore, b: Bore, within: number) => [a.from, a.to].some((end) => distanceToAxis(b, end) < within);
  return oncePerObject(
    bores.flatMap(({ part, bore }, i): Finding[] => {
      if (!isInside(bore)) return [faulty("leaves-manifold", [part, manifold], {}, { at: bore.to })];
      return bores.slice(i + 1).flatMap((other) => {
        const { distance: apart, depths } = approach(bore, other.bore);
        const steel = apart - bore.radius - other.bore.radius;
        if (steel >= LEAST_WEB) return [];
        // They join, or meet through a short one between their ends. A valve pin meets only what feeds its own nozzle.
        const isPin = [part, other.part].some(({ role }) => role === "valve");
        const reach = isPin ? 0.1 : bore.radius + other.bore.radius + LEAST_WEB;
        if (endsOn(bore, other.bore, reach) || endsOn(other.bore, bore, reach)) return [];
        return faulty("channels-meet", [part, other.part], { steel }, { at: pointIn(bore, depths[0]) });
      });
    }),
  );
}

function nozzlesSeated(assembly: Assembly, manifold: Instance): Finding[] {
  const top = realBox(manifold).max[2];
  const pads = assembly.byRole("hot-fitting", "valve").map(({ frame }) => frame.origin);
  return oncePerObject(
    assembly.byRole("hot-nozzle").flatMap((nozzle) => {
      const [x, y] = nozzle.frame.origin;
      const isBacked = pads.some((pad) => distance(pad, [x, y, top]) < 1);
      return isBacked ? [] : faulty("unseated", [nozzle], {}, { at: nozzle.frame.origin });
    }),
  );
}

export const manifolds: Check = (assembly) =>
  assembly.faults.size > 0
    ? []
    : assembly
        .byRole("manifold")
        .flatMap((manifold) => [roomToGrow, channelsSealed, nozzlesSeated].flatMap((rule) => rule(assembly, manifold)));

/** mm of steel from each hot gate to the nearest water in the fixed half. */
export function gatesToWater(assembly: Assembly): { gate: Instance; steel: number }[] {
  const gates = assembly.byRole("gate").filter(({ item }) => item.hot);
  const bores = gates.length > 0 ? drillingsOf(assembly).filter(({ host }) => host?.half === "cavity") : [];
  return (bores.length > 0 ? gates : []).map((gate) => {
    const at = placePoint(gate.frame, boxCentre(gate.shape.box));
    return { gate, steel: Math.min(...bores.map(({ bore }) => distanceToAxis(bore, at) - bore.radius)) };
  });
}

/** A cavity with no water at all has a finding of its own. */
export const gatesCooled: Check = (assembly) =>
  oncePerObject(
    gatesToWater(assembly)
      .filter(({ steel }) => steel > GATE_TO_WATER)
      .map(({ gate, steel }) =>
        doubtful("hot-gate", [gate], { steel }, { at: boxCentre(realBox(gate)), excess: steel - GATE_TO_WATER }),
      ),
  );
