import { type Instance, limitOf } from "@toolroom/assembly";
import { add, boxCentre, defineRules, type Facts, type Finding, formatNumber, placePoint } from "@toolroom/model";
import { type Check, mm } from "../../checks/check.ts";
import { realBox } from "../../plan-box.ts";
import { insertOf } from "../../queries.ts";
import { backingOf } from "../backing.ts";
import { BY_HAND, liftingOf, weigh } from "../lifting.ts";
import { deepest, sagOf } from "../plate-bending.ts";
import { BUCKLING_MARGIN } from "../strut.ts";
import { loadsOf, releaseIn, surveyEjection } from "../survey.ts";

/** Degrees by which a mould may hang askew and still be steered onto its locating ring. */
const MOST_TILT = 10;

const whole = (value: number, unit: string): string => `${formatNumber(value, 0)} ${unit}`;

type Tips = Facts<"perimeter" | "needed" | "force">;

/** The perimeter that is asked for has a margin of two, so with under half of it the tips go through the wall. */
const punches = ({ perimeter, needed }: Tips) => perimeter < needed / 2;

const smallTips = defineRules((tips) => (punches(tips) ? "error" : "warning"), "ejector-perimeter", {
  perimeter: (tips: Tips) =>
    `The ejectors' tips measure ${mm(tips.perimeter)} round, and a force of ${whole(tips.force, "N")} needs ${mm(tips.needed)}. They ${punches(tips) ? "will punch through" : "may mark"} the wall. Add more, or larger ones.`,
});

export const ejectorPerimeter: Check = (assembly) => {
  const release = releaseIn(assembly);
  const short = surveyEjection(assembly)
    .filter(({ perimeter }) => release && perimeter > 0 && perimeter < release.perimeter)
    .sort((a, b) => a.perimeter - b.perimeter);
  if (!release || short.length === 0) return [];
  const [{ core, perimeter }] = short;
  const [{ perimeter: needed, force }, cores] = [release, short.map(({ core }) => core)];
  return [
    smallTips("perimeter", cores, { perimeter, needed, force }, { at: core.frame.origin, excess: needed - perimeter }),
  ];
};

const slender = defineRules(({ critical, load }) => (critical < load ? "error" : "warning"), "buckling", {
  buckling({ name, critical, load, others }: Facts<"critical" | "load", { others: number }>) {
    const also = others === 0 ? "" : others === 1 ? " One more is too slender." : ` ${others} more are too slender.`;
    return `${name} buckles at ${whole(critical, "N")} and must push ${whole(load, "N")}: it needs twice that.${also} Use thicker or stepped pins, or more of them. If none fit, give the product wider flats to push on.`;
  },
});

export const ejectorBuckling: Check = (assembly) => {
  const release = releaseIn(assembly);
  const weak = release
    ? loadsOf(surveyEjection(assembly), release).filter(({ margin }) => margin < BUCKLING_MARGIN)
    : [];
  if (weak.length === 0) return [];
  const [{ ejector, load }] = weak;
  const [{ part, critical }, parts] = [ejector, weak.map((each) => each.ejector.part)];
  const others = new Set(parts.map(({ object }) => object.id)).size - 1;
  const at = placePoint(part.frame, [0, 0, part.shape.box.max[2] / 2]);
  return [slender("buckling", parts, { critical, load }, { others, at, excess: BUCKLING_MARGIN * load - critical })];
};

const sagging = defineRules(({ sag, limit }) => (sag > 3 * limit ? "error" : "warning"), "deflection", {
  sag: ({ name, sag, limit }: Facts<"sag" | "limit">) =>
    `${name} sags by ${formatNumber(sag)} mm under the melt, and the limit is ${formatNumber(limit)} mm. Add support pillars under the core, or make the plate thicker.`,
});

/** A core that sinks under the melt's pressure opens the parting, and the product flashes. */
export const plateSag: Check = (assembly) => {
  const backing = backingOf(assembly);
  if (!backing) return [];
  const { plate, span, props, centre } = backing;
  const { x, y, sag } = deepest(span, sagOf(span, props));
  const limit = limitOf(assembly, "plate_sag");
  return sag <= limit
    ? []
    : [sagging("sag", [plate], { sag, limit }, { at: add(centre, [x, y, 0]), excess: sag - limit })];
};

const overloaded = defineRules("error", "lifting", {
  overloaded: ({ name, mass, rating }: Facts<"mass", { rating: number }>) =>
    `The mould weighs about ${whole(mass, "kg")}, and ${name} is rated for ${whole(rating, "kg")}. Use a larger one.`,
});

const boltless =
  (half: string) =>
  ({ mass }: Facts<"mass">) =>
    `The ${half} half weighs about ${whole(mass, "kg")} and has no eye bolt of its own. Add one on a face that has room for its thread.`;

const awkward = defineRules("warning", "lifting", {
  "no-eye-bolt": ({ mass }: Facts<"mass">) =>
    `The mould weighs about ${whole(mass, "kg")} and has no eye bolt. Add one over its centre of gravity.`,
  "no-bolt-in-fixed-half": boltless("fixed"),
  "no-bolt-in-moving-half": boltless("moving"),
  askew: ({ name, tilt, offset }: Facts<"mass", { tilt: number; offset: number }>) =>
    `The mould hangs ${formatNumber(tilt, 0)}° askew from ${name}, which is ${mm(offset)} off its centre of gravity. Move the bolt, or use a lifting bar.`,
});

/** Any one eye bolt may be the one that the whole mould is hung from. */
export const liftingLoad: Check = (assembly) => {
  // With parts left out of the build, neither the mass nor the bolts are known.
  if (!insertOf(assembly, "core") || assembly.faults.size > 0) return [];
  const { mass, centre, hooks } = liftingOf(assembly);
  const at = hooks[0]?.bolt.frame.origin ?? centre;
  if (hooks.length === 0)
    return mass > BY_HAND ? [awkward("no-eye-bolt", [], { mass }, { at, excess: mass - BY_HAND })] : [];
  const weak = hooks.filter(({ rating }) => rating < mass).sort((a, b) => a.rating - b.rating);
  if (weak.length > 0) {
    const [[{ rating }], bolts] = [weak, weak.map(({ bolt }) => bolt)];
    return [overloaded("overloaded", bolts, { mass }, { rating, at, excess: mass - rating })];
  }
  const [{ bolt, tilt, offset }] = hooks;
  return tilt > MOST_TILT ? [awkward("askew", [bolt], { mass }, { tilt, offset, at, excess: tilt - MOST_TILT })] : [];
};

/** Apart, each half is lifted by a bolt of its own. A mould with none at all is told so once, as a whole. */
export const halvesLifted: Check = (assembly) => {
  const bolts = assembly.byRole("eye-bolt");
  if (bolts.length === 0 || !insertOf(assembly, "core") || assembly.faults.size > 0) return [];
  return (["fixed", "moving"] as const).flatMap((half): Finding[] => {
    const isIn = (part: Instance) => boxCentre(realBox(part))[2] > 0 === (half === "fixed");
    const { mass, centre } = weigh(assembly, assembly.byRole("plate").filter(isIn));
    if (mass <= BY_HAND || bolts.some(isIn)) return [];
    return [awkward(`no-bolt-in-${half}-half`, [], { mass }, { at: centre, excess: mass - BY_HAND })];
  });
};
