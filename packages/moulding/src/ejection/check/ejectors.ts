import { type Assembly, type Impression, type Instance, limitOf } from "@toolroom/assembly";
import {
  type Box,
  boxSize,
  defineRules,
  dot,
  type Facts,
  type Finding,
  formatNumber,
  placePoint,
} from "@toolroom/model";
import { type Check, mm } from "../../checks/check.ts";
import { realBox } from "../../plan-box.ts";
import { insertOf } from "../../queries.ts";
import { RIM } from "../rim.ts";
import { CONTOURED, type Ejection, type Ejector, surveyEjection } from "../survey.ts";

/** Ejectors that are all within this share of the product's width from one edge push it askew. */
const ONE_SIDE = 1 / 3;

export const isLopsided = (ejectors: { x: number; y: number }[], { min, max }: Box): boolean =>
  (["x", "y"] as const).some((key, k) => {
    const shares = ejectors.map((at) => (at[key] - min[k]) / (max[k] - min[k]));
    return Math.max(...shares) < ONE_SIDE || Math.min(...shares) > 1 - ONE_SIDE;
  });

/** The circles, as a centre and a diameter, that stand for an ejector's tip. */
function footprint({ part, x, y, spots }: Ejector, { core }: Ejection, assembly: Assembly): [number, number, number][] {
  const [d = 0, bore, t, w] = assembly.values(part.object.id, "d", "bore", "t", "w");
  if (bore) return spots.map(([u, v]) => [u, v, (d - bore) / 4]);
  if (!t || !w) return [[x, y, d]];
  const [u, v] = [dot(part.frame.x, core.frame.x), dot(part.frame.x, core.frame.y)];
  return [-1, 0, 1].map((end) => [x + (u * end * (w - t)) / 2, y + (v * end * (w - t)) / 2, 0.9 * t]);
}

/** A blade is held by its slot. A round head needs a flat, and a pocket that is not round. */
const canTurn = ({ part: { shape } }: Ejector): boolean => shape.virtual.every(({ kind }) => kind === "round");

const unpushed = defineRules("error", "ejection", {
  "off-product": ({ name }: Facts) =>
    `${name} is not under the product, so its tip bears on the cavity's steel. Move it.`,
  "no-ejector": ({ names, isEvery }: Facts<never, { isEvery: boolean }>) =>
    `No ejector pushes the product off ${isEvery ? "the core" : names.join(", ")}. Add one under a flat face or a rim.`,
});

function againstTurning({ item, object }: Instance): string {
  if (!item.alterations.KC) return "Move it to a level face";
  return object.alterations.head ? "Upgrade its item, whose old version has a round pocket" : "Key it";
}

const illPushed = defineRules("warning", "ejection", {
  "partly-off-product": ({ name }: Facts) =>
    `${name} is only partly under the product: the rest of its tip meets steel. Move it in.`,
  "straddles-step": ({ name, step }: Facts<"step">) =>
    `${name} straddles a step of ${mm(step)}, which leaves it a thin blade of a tip. Move it.`,
  "below-face": ({ name, below }: Facts<"below">) =>
    `${name} ends ${mm(below)} below the core's face and will leave a boss. Reset its length.`,
  "free-to-turn": ({ name, contour, part }: Facts<"contour", { part: Instance }>) =>
    `${name} has a tip that is contoured by ${mm(contour)}, and nothing stops it turning. ${againstTurning(part)}.`,
  lopsided: () => "The ejectors all push one side of the product, which will tilt on the core. Add one opposite.",
});

/** What is wrong with where an ejector meets the product. */
function misfit(ejector: Ejector, ejection: Ejection, assembly: Assembly, impression: Impression): Finding | undefined {
  const { part, x, y, z } = ejector;
  const at = placePoint(ejection.core.frame, [x, y, z]);
  const circles = footprint(ejector, ejection, assembly);
  const probes = circles.map(([x, y, diameter]) => impression.probe("core", x, y, diameter));
  const [low, high] = [Math.min(...probes.map(({ low }) => low)), Math.max(...probes.map(({ high }) => high))];
  const size = assembly.value(part.object.id, "d") ?? 0;
  if (!ejector.bears) return unpushed("off-product", [part], {}, { at });
  if (!probes.every(({ onProduct }) => onProduct)) return illPushed("partly-off-product", [part], {}, { at });
  if (high - low > size) return illPushed("straddles-step", [part], { step: high - low }, { at });
  if (high - z > limitOf(assembly, "ejector_flush"))
    return illPushed("below-face", [part], { below: high - z }, { at });
  if (high - low <= CONTOURED || !canTurn(ejector)) return undefined;
  return illPushed("free-to-turn", [part], { contour: high - low }, { at, part });
}

/** Each ejector must push on the product. One that is repeated in every cavity is reported once. */
export const ejectorLands: Check = (assembly) => {
  const { impression } = assembly;
  const findings = new Map<string, Finding>();
  for (const ejection of surveyEjection(assembly))
    for (const ejector of ejection.ejectors) {
      const finding = impression && misfit(ejector, ejection, assembly, impression);
      if (!finding) continue;
      const key = `${ejector.part.object.id} ${finding.rule} ${Object.values(finding.values).map(mm)}`;
      findings.get(key)?.parts.push(ejector.part.id) ?? findings.set(key, finding);
    }
  return [...findings.values()];
};

/** Something must push the product out of every cavity, and not from one side only. */
export const productEjected: Check = (assembly) => {
  const survey = surveyEjection(assembly);
  const box = assembly.impression?.box;
  // An ejector that is waiting for a faulty value has been reported already.
  const isWaiting = [...assembly.faults.keys()].some((id) => assembly.object(id)?.parent === "ejection");
  if (!box || isWaiting) return [];
  const pushers = ({ ejectors }: Ejection) => ejectors.filter(({ bears }) => bears);
  // A collapsing core's segments carry the product out by its undercut.
  const isCarried = assembly.instances.some(({ item }) => item.action === "segment");
  const stuck = survey.filter(({ perimeter }) => perimeter === 0 && !isCarried);
  const lopsided = survey.filter(
    (ejection) => ejection.perimeter > 0 && !ejection.ring && isLopsided(pushers(ejection), box),
  );
  const [cores, askew] = [stuck.map(({ core }) => core), lopsided.flatMap(pushers).map(({ part }) => part)];
  const isEvery = stuck.length === survey.length;
  return [
    ...(cores.length > 0 ? [unpushed("no-ejector", cores, {}, { isEvery, at: cores[0].frame.origin })] : []),
    ...(lopsided.length > 0 ? [illPushed("lopsided", askew, {})] : []),
  ];
};

const percent = (share: number) => `${formatNumber(100 * share, 0)} %`;

const strayRing = defineRules("error", "stripper", {
  "off-core": ({ name }: Facts) => `${name} is not centred on a core at its parting level. Reset its mates.`,
});

const illStripped = defineRules("warning", "stripper", {
  "little-rim": ({ name, share }: Facts<"share">) =>
    `${name} pushes on only ${percent(share)} of the product's outline. Let it bear further in, or add pins.`,
  "skins-core": ({ name, bearing, skinned }: Facts<"bearing" | "skinned">) =>
    `${name} bears by ${mm(bearing)}, which cuts into the core's wall along ${percent(skinned)} of the rim. Make that less.`,
});

/** A ring is the core's own steel, so it must stand on its core, and end under the rim. */
export const stripperBears: Check = (assembly) => {
  const rings = surveyEjection(assembly).flatMap(({ ring }) => ring ?? []);
  const stray = assembly.instances.find((part) => part.item.strips && !rings.some((ring) => ring.part === part));
  if (stray && assembly.impression && insertOf(assembly, "core"))
    return [strayRing("off-core", [stray], {}, { at: stray.frame.origin })];
  if (rings.length === 0) return [];
  const [{ part, share, skinned, bearing }] = rings;
  const at = part.frame.origin;
  return [
    ...(share < RIM.least ? [illStripped("little-rim", [part], { share }, { at })] : []),
    ...(skinned > RIM.skinned ? [illStripped("skins-core", [part], { bearing, skinned }, { at })] : []),
  ];
};

const shortStroke = defineRules("error", "stroke", {
  stroke: ({ room, needed }: Facts<"room" | "needed">) =>
    `The ejector plates can travel ${mm(Math.max(0, room))}, and the product is ${mm(needed)} deep. Make the risers at least ${mm(Math.ceil(needed - room))} taller.`,
});

/** The ejector plates must have room to push the product clear of the core. */
export const ejectorStroke: Check = (assembly) => {
  const groupRoleOf = (parent: string | undefined) => {
    const group = assembly.object(parent ?? "");
    return group?.type === "group" ? group.role : undefined;
  };
  const plates = (role: string) => assembly.byRole("plate").filter(({ object }) => groupRoleOf(object.parent) === role);
  const [front] = plates("ejection").sort((a, b) => realBox(b).max[2] - realBox(a).max[2]);
  if (!front || !assembly.impression || !insertOf(assembly, "core")) return [];
  const { min, max } = realBox(front);
  const ahead = plates("moving")
    .map(realBox)
    .filter((box) => box.min[2] > min[2] && box.min[0] < max[0] && box.max[0] > min[0]);
  const room = Math.min(...ahead.map((box) => box.min[2])) - max[2];
  const needed = boxSize(assembly.impression.box)[2];
  return room >= needed ? [] : [shortStroke("stroke", [front], { room, needed })];
};

const unsprung = defineRules("note", "ejection", {
  "no-spring": () =>
    "No spring returns the ejector plates. Add return springs, or couple the plates to the press's ejector.",
});

/** Without springs the ejectors go back only as the closing mould strikes the return pins. */
export const ejectorsReturn: Check = (assembly) => {
  const pins = assembly.byRole("return-pin");
  const isSprung = assembly.byRole("spring").length > 0 || assembly.faults.size > 0;
  return isSprung || pins.length === 0 || !insertOf(assembly, "core") ? [] : [unsprung("no-spring", pins, {})];
};
