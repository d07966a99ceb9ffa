import { type Assembly, type Instance, processIn } from "@toolroom/assembly";
import { defineRules, type Facts, type Finding, formatNumber, placePoint, toRadians } from "@toolroom/model";
import { type Check, oncePerObject } from "../../checks/check.ts";
import { shrinkStress } from "../../ejection/grip.ts";
import { releaseIn, surveyEjection } from "../../ejection/survey.ts";

/** MPa in bending that hardened hot-work steel stands stroke after stroke, and at which it yields. Generic. */
const LASTING = 600;
const YIELDING = 1200;
/** The angle of friction of greased steel on steel, μ = 0.1. */
const FRICTION = Math.atan(0.1);

const weak = defineRules(({ stress }) => (stress > YIELDING ? "error" : "warning"), "side-action", {
  "blade-bends": ({ name, stress }: Facts<"stress">) =>
    `${name} is bent to ${formatNumber(stress, 0)} MPa as it starts, and lasts at ${LASTING} MPa. Make its blade thicker or wider, or give it room to be by moving the nearest rib or wall.`,
});

/** MPa where a blade leaves its guide, whichever end is the worse. */
function stressIn(assembly: Assembly, value: (key: string) => number, tips: number): number {
  const [process, release] = [processIn(assembly), releaseIn(assembly)];
  if (!process || !release) return 0;
  const [angle, dip] = ["angle", "dip"].map((key) => Math.abs(toRadians(value(key))));
  // The plastic has shrunk onto both faces of the nose.
  const drag = process.friction * shrinkStress(process) * 2 * value("width") * value("run");
  const share = value("fixed") ? 0 : (release.force * perimeterOf(value)) / tips;
  const push = share + drag * Math.tan(angle + 2 * FRICTION);
  // The foot is pushed askew, a whole stroke behind the guide. The head's drag falls off as it comes out.
  const foot = push * Math.tan(angle + dip + FRICTION) * (value("bore_top") - value("pivot"));
  const head = (drag * value("stroke")) / 4;
  return (6 * Math.max(foot, head)) / (value("blade") * (value("thickness") * Math.cos(angle)) ** 2);
}

const perimeterOf = (value: (key: string) => number) => 2 * (value("width") + value("thickness"));

/** A lifter's head bears on the product as an ejector does, and takes its share of the force by its perimeter. */
export const liftersHold: Check = (assembly) => {
  const valuesOf = (part: Instance) => (key: string) => assembly.value(part.object.id, key) ?? 0;
  const blades = assembly.instances.filter((part) => part.item.action === "lifter" && valuesOf(part)("blade") > 0);
  if (blades.length === 0) return [];
  const cavities = surveyEjection(assembly);
  const ejected = blades.map(valuesOf).filter((value) => !value("fixed"));
  const ofLifters = ejected.reduce((sum, value) => sum + perimeterOf(value), 0) / cavities.length;
  const tips = Math.min(...cavities.map(({ perimeter }) => perimeter)) + ofLifters;
  return oncePerObject(
    blades.flatMap((part): Finding[] => {
      const value = valuesOf(part);
      const stress = stressIn(assembly, value, tips);
      const at = placePoint(part.frame, [value("shoulder"), value("across"), value("up") * value("sill")]);
      return stress > LASTING ? [weak("blade-bends", [part], { stress }, { at, excess: stress - LASTING })] : [];
    }),
  );
};
