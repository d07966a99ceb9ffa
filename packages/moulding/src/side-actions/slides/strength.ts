import { type Assembly, type Instance, processIn } from "@toolroom/assembly";
import { boxCentre, defineRules, type Facts, type Finding, formatNumber, isItem, toRadians } from "@toolroom/model";
import { type Check, oncePerObject } from "../../checks/check.ts";
import { realBox } from "../../plan-box.ts";
import { BEARING, BENDING, drawingForce, fingerStress, OIL, roundModulus, thrustsOf } from "./loads.ts";

/** mm of wedge behind its face, and from the parting to where that face begins. */
const WEDGE = { heel: 18, clear: 1.5 };

const mpa = (stress: number) => `${formatNumber(stress, 0)} MPa`;
const kn = (force: number) => `${formatNumber(force / 1000, 1)} kN`;

const weak = defineRules("error", "side-action", {
  "finger-bends": ({ name, other, stress }: Facts<"stress">) =>
    `${name} bends by ${mpa(stress)} as it draws ${other} out, and ${mpa(BENDING)} is the most. Choose a thicker one, or a smaller angle.`,
  "wedge-yields": ({ name, other, share }: Facts<"share">) =>
    `The melt on ${other} loads ${name} to ${formatNumber(100 * share, 0)} % of what it can bear. Make the slide's body wider.`,
  "cylinder-yields": ({ name, other, force, thrust }: Facts<"force" | "thrust">) =>
    `The melt pushes ${other} back with ${kn(force)}, and ${name} holds ${kn(thrust)} at ${mpa(OIL)} of oil. Choose a larger bore.`,
  "cylinder-stalls": ({ name, other, force, thrust }: Facts<"force" | "thrust">) =>
    `${other} takes ${kn(force)} to draw, and ${name} pulls ${kn(thrust)} at ${mpa(OIL)} of oil. Choose a larger bore.`,
});

const matedTo = ({ instances }: Assembly, { object: { id } }: Instance) =>
  instances.filter(({ object }) => Object.values(object.mates).some(({ target }) => target === id));

function strengthOf(assembly: Assembly, core: Instance, pressure: number): Finding[] {
  const [gripped = 0, loaded = 0] = assembly.values(core.object.id, "gripped", "loaded");
  const [pushed, drawn] = [pressure * loaded, drawingForce(gripped)];
  const carriers = matedTo(assembly, core);
  const body = carriers.find(({ item }) => isItem(item.id, "slide-body"));
  const above = (body && assembly.value(body.object.id, "above")) ?? 0;
  return [...carriers, ...(body ? matedTo(assembly, body) : [])].flatMap((part) => {
    const value = (key: string) => assembly.value(part.object.id, key) ?? 0;
    const [parts, at] = [[part, core], boxCentre(realBox(part))];
    if (part.role === "angle-pin") {
      const modulus = value("d") ? roundModulus(value("d")) : (value("width") * value("thickness") ** 2) / 6;
      const stress = fingerStress(gripped, value("angle"), above, modulus);
      return stress > BENDING ? weak("finger-bends", parts, { stress }, { at }) : [];
    }
    if (isItem(part.item.id, "slide-wedge")) {
      const height = above - WEDGE.clear;
      // The wedge is backed by the A plate, so its face is pressed and its root sheared, but it does not bend.
      const area = value("width") * Math.min(height, WEDGE.heel + height * Math.tan(toRadians(value("angle"))));
      const share = pushed / area / BEARING;
      return share > 1 ? weak("wedge-yields", parts, { share }, { at }) : [];
    }
    if (part.role !== "cylinder") return [];
    const [push, pull] = thrustsOf(value("bore"), value("rod"));
    if (pushed > push) return weak("cylinder-yields", parts, { force: pushed, thrust: push }, { at });
    return drawn > pull ? weak("cylinder-stalls", parts, { force: drawn, thrust: pull }, { at }) : [];
  });
}

/** Whether each slide's pin or cam can draw it, its wedge can hold it against the melt, and each cylinder can do both. */
export const slidesStrong: Check = (assembly) => {
  const pressure = processIn(assembly)?.pressure;
  if (!pressure) return [];
  const cores = assembly.instances.filter(({ item }) => item.action === "slide" || item.action === "cylinder");
  return oncePerObject(cores.flatMap((core) => strengthOf(assembly, core, pressure)));
};
