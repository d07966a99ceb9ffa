import { type Body, defineRules, type Facts, objectIdOf, placePoint, type Role } from "@toolroom/model";
import type { SolidCheck } from "./solid-check.ts";
import { legsOf, moversIn, neighbours, strikeOf } from "./strokes.ts";

const EJECTORS: Role[] = ["ejector-pin", "ejector"];

type Return = { by: "pins" | "springs" | "lever" };

const CURES = {
  pins: "Add an early return, or move it.",
  springs: "Only the springs keep them apart, and a spring can fail. Add an early return, or move it.",
  lever: "Give the early return's bars more lead.",
};

const crushed = defineRules(({ by }: Return) => (by === "springs" ? "warning" : "error"), "closing", {
  "under-slide": ({ name, other, by }: Facts<never, Return>) =>
    `${name} stands in the way of ${other} as the mould closes. ${CURES[by]}`,
});

/** Closing is not opening backwards: the return pins hold the ejectors out by the halves' own gap, while the slides come in. */
export const closesClear: SolidCheck = ({ cache, plan, ...mould }) => {
  const slides = plan?.actions.filter(({ ridesOn, between }) => ridesOn === "core" && between[1] > 0) ?? [];
  if (!plan || slides.length === 0) return [];
  const {
    assembly,
    travels: { stroke, returned },
  } = plan;
  const movers = moversIn(mould);
  const ejectors = movers.filter(({ instance }) => instance && EJECTORS.includes(instance.role));
  const by = returned > 0 ? "lever" : assembly.byRole("spring").length > 0 ? "springs" : "pins";
  const told = new Set<string>();
  return slides.flatMap(({ parts, shift, between }) => {
    const gaps = [...new Set([0, returned, returned + stroke, ...between])].sort((a, b) => a - b);
    const shut = { stroke: 0, drawn: 0, unscrewed: 0, unscrewedShut: 0 };
    const [pins, slide]: Body[] = [
      { parts: [], path: gaps.map((gap) => [0, 0, Math.min(stroke, Math.max(0, gap - returned))]) },
      { parts: [], path: gaps.map((parting) => shift({ ...shut, parting })) },
    ];
    const own = movers.filter(({ instance }) => instance && parts.includes(instance));
    return legsOf(pins, slide, gaps.length)
      .filter(({ last }) => gaps[last] > returned)
      .flatMap((leg) =>
        [...neighbours(ejectors, own, leg)].flatMap(([ejector, part]) => {
          const strike = told.has(objectIdOf(ejector.id)) ? undefined : strikeOf(cache, ejector, part, leg);
          if (!strike) return [];
          told.add(objectIdOf(ejector.id));
          return crushed("under-slide", [ejector, part], {}, { by, at: placePoint(ejector.frame, strike.at) });
        }),
      );
  });
};
