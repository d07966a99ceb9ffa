import type { Assembly, Instance } from "@toolroom/assembly";
import { defineRules, type Facts, formatNumber, ID } from "@toolroom/model";
import type { Check } from "../../checks/check.ts";
import { weigh } from "../lifting.ts";

/** Generic: the N that a die spring gives at its full compression, for each mm² of D², by the share that it compresses. */
const DUTIES = [
  [0.5, 0.65],
  [0.4, 1.25],
  [0.375, 2],
  [0.3, 3.3],
  [0, 5],
];
/** The mould lies on its side, so springs overcome only the plates' friction, and that of each ejector in N. Generic. */
const DRAG = { friction: 0.25, ejector: 3 };
const GRAVITY = 9.81;

const isReturning = ({ object }: Instance) =>
  Object.values(object.mates).some(({ target }) => target === ID.ejectorRetainer);

/** N that the return springs push with, with the ejectors home and at full stroke. An item may state its own `rate` in N/mm. */
export function springForces(assembly: Assembly): { springs: Instance[]; home: number; advanced: number } {
  const springs = assembly.byRole("spring").filter(isReturning);
  let [home, advanced] = [0, 0];
  for (const { object } of springs) {
    const [D = 0, L = 1, fitted = L, stroke = 0, share = 0.4, stated] = assembly.values(
      object.id,
      "D",
      "L",
      "fitted",
      "stroke",
      "share",
      "rate",
    );
    const [, duty] = DUTIES.find(([least]) => share >= least) ?? DUTIES[0];
    const rate = stated ?? (duty * D ** 2) / (share * L);
    home += rate * (L - fitted);
    advanced += rate * (L - fitted + stroke);
  }
  return { springs, home, advanced };
}

/** N that it takes to move the ejector plates and all that they carry. */
export function dragOf(assembly: Assembly): number {
  const plates = assembly
    .byRole("plate")
    .filter(({ id, object }) => id === ID.stripperPlate || assembly.groupRole(object.id) === "ejection");
  const ejectors = assembly.byRole("ejector-pin").length + assembly.byRole("ejector").length;
  return DRAG.friction * GRAVITY * weigh(assembly, plates).mass + DRAG.ejector * ejectors;
}

const weak = defineRules("warning", "ejection", {
  "weak-springs": ({ home, drag }: Facts<"home" | "drag">) =>
    `The return springs push with ${formatNumber(home, 0)} N at the end of their way, and the ejector plates drag by ${formatNumber(drag, 0)} N, so they will stop short. Use heavier springs, or compress them more when fitted.`,
});

export const springsReturn: Check = (assembly) => {
  const [{ springs, home }, drag] = [springForces(assembly), dragOf(assembly)];
  if (springs.length === 0 || assembly.faults.size > 0 || home >= drag) return [];
  return [weak("weak-springs", springs, { home, drag }, { at: springs[0].frame.origin, excess: drag - home })];
};
