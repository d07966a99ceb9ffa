import { limitOf, processIn } from "@toolroom/assembly";
import { defineRules, type Facts, formatNumber } from "@toolroom/model";
import type { SolidCheck } from "./solid-check.ts";

/** MPa, generic: half as much again as a proposed land is sized for, and a third of pre-hardened steel's fatigue strength. */
const MOST_STRESS = 150;
/** A land that is this share of the whole face has no room to grow. */
const NEARLY_ALL = 0.9;

const crushed = defineRules("warning", "land", {
  narrow: ({ name, stress }: Facts<"stress">) =>
    `The clamp force puts ${formatNumber(stress, 0)} MPa on the land, which will sink at over ${MOST_STRESS} MPa. Widen the land of ${name}.`,
});

/** Before the melt arrives, the lands carry all of the clamp force. */
export const landBears: SolidCheck = ({ assembly, formed }) => {
  const reliefs = [...(formed?.inserts.reliefs.values() ?? [])];
  if (!formed || reliefs.length === 0) return [];
  const [{ impression }, { pressure = 0 } = {}] = [formed.product, processIn(assembly)];
  const [{ feature, bearing, whole }] = reliefs.toSorted((a, b) => a.bearing - b.bearing);
  const force = (1 + limitOf(assembly, "clamp_margin") / 100) * pressure * (impression.measures?.projected ?? 0);
  const stress = force / bearing;
  if (stress <= MOST_STRESS || bearing > NEARLY_ALL * whole) return [];
  return [crushed("narrow", [feature], { stress }, { excess: stress - MOST_STRESS })];
};
