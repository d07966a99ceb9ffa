// What a press is rated for beyond its catalogue figures. Until its data sheet's are entered, those usual for its size stand in.
import type { Assembly } from "@toolroom/assembly";
import { defineRules, type Facts, type Finding, formatNumber, PRESS_ID, type Press } from "@toolroom/model";
import { dragOf, springForces } from "../ejection/check/springs.ts";
import { weigh } from "../ejection/lifting.ts";
import { releaseIn } from "../ejection/survey.ts";
import { insertsOf } from "../queries.ts";
import type { Needs } from "./needs.ts";

/** mm from a clamp plate's edge to the hole that its clamp is bolted into. */
const CLAMP_REACH = 20;

/** kN, kg and mm. Generic. */
const usualOf = ({ clamp, tie_x }: Press) => ({
  ejector_force: 0.9 * clamp ** 0.75,
  mould_mass: 10 * clamp,
  holes_x: 1.35 * tie_x,
});

export type Demands = ReturnType<typeof usualOf>;

export function demandsOf(assembly: Assembly, { width }: Needs): Demands {
  const products = insertsOf(assembly, "core").length * (releaseIn(assembly)?.force ?? 0);
  const { home, advanced } = springForces(assembly);
  return {
    // The products let go in the first millimetres, before the springs have stiffened.
    ejector_force: (dragOf(assembly) + Math.max(products + home, advanced)) / 1000,
    mould_mass: weigh(assembly, assembly.byRole("plate")).mass,
    holes_x: width + 2 * CLAMP_REACH,
  };
}

type Rated = Facts<"needs" | "most", { isStated: boolean }>;

const told =
  (unit: string, sentence: (needs: string, most: string) => string) =>
  ({ needs, most, isStated }: Rated) =>
    `${sentence(`${formatNumber(needs, 0)} ${unit}`, `${formatNumber(most, 0)} ${unit}`)} ${isStated ? "Use a larger press." : "That is what is usual for its size: enter its own figure, or use a larger press."}`;

const overloaded = defineRules(({ isStated }: Rated) => (isStated ? "error" : "warning"), "press-rating", {
  ejector_force: told("kN", (needs, most) => `Ejecting takes ${needs}, and the press pushes with ${most}.`),
  mould_mass: told("kg", (needs, most) => `The mould weighs about ${needs}, and the press carries ${most}.`),
  holes_x: told(
    "mm",
    (needs, most) => `The mould's clamps need holes ${needs} apart, and the platens' outermost are ${most} apart.`,
  ),
});

/** `own` is the design, if this is its press. */
export function overRatings(demands: Demands, press: Press, own?: Assembly): Finding[] {
  const usual = usualOf(press);
  return (["ejector_force", "mould_mass", "holes_x"] as const).flatMap((key) => {
    const stated = own?.value(PRESS_ID, key);
    const [needs, most] = [demands[key], stated || usual[key]];
    const details = { isStated: Boolean(stated), excess: needs - most };
    return needs > most ? overloaded(key, [{ id: PRESS_ID, name: "The press" }], { needs, most }, details) : [];
  });
}
