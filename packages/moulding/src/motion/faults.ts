import type { Instance } from "@toolroom/assembly";
import { boxCentre, boxSize, defineRules, type Facts, type Finding, formatNumber, ID } from "@toolroom/model";
import { mm } from "../checks/check.ts";
import { realBox } from "../plan-box.ts";
import { insertOf } from "../queries.ts";
import { holdOfLatch, pullOnLatches } from "./latches.ts";
import type { MotionPlan } from "./plan.ts";
import { FALLING_ROOM, runnerHeight } from "./travels.ts";

const lacking = (what: string, result: string) =>
  `There is no ${what}, so ${result}. Design the mould again, or add two.`;

const stuck = defineRules("error", "motion", {
  "no-puller-bolt": () => lacking("puller bolt", "nothing stops the A plate"),
  "no-stripper-bolt": ({ name }: Facts) => lacking("stripper bolt", `nothing stops ${name}`),
  "no-latch": () => lacking("latch", "the halves may part before the runner is freed"),
  "runner-gap": ({ gap, needed }: Facts<"gap" | "needed">) =>
    `The puller bolts let the A plate move ${mm(gap)}, and the runner needs ${mm(needed)} to fall out. Give them more travel.`,
  "off-guide-pins": ({ other, rise, excess }: Facts<"rise" | "held", { excess: number }>) =>
    `${other} runs off its guide pins as it moves ${mm(Math.abs(rise))}. Make them at least ${mm(Math.ceil(excess))} longer.`,
  "first-stage": ({ stripped, needed }: Facts<"stripped" | "needed">) =>
    `The latches let go of the stripper plate after ${mm(stripped)}, and the product is ${mm(needed)} deep. Lengthen the first stage.`,
  opening: ({ parting, needed }: Facts<"parting" | "needed">) =>
    `The halves part by ${mm(parting)}, and the products need ${mm(needed)} to fall out. Open the mould further.`,
});

const slipping = defineRules("warning", "motion", {
  "weak-latches": ({ hold, pull }: Facts<"hold" | "pull">) =>
    `The latches hold ${formatNumber(hold, 0)} N, and freeing the runner needs ${formatNumber(pull, 0)} N, so the halves may part first. Use larger latches, or more.`,
});

const on = (part: Instance) => boxCentre(realBox(part));

/** One finding for a side action, however many cavities repeat it. */
const idleActions = ({ actions }: MotionPlan): Finding[] =>
  actions
    .filter(({ fault }) => fault)
    .filter(({ sideCore }, i, all) => all.findIndex((other) => other.sideCore.object === sideCore.object) === i)
    .flatMap(({ fault }) => fault ?? []);

function threePlate({ assembly, travels }: MotionPlan): Finding[] {
  const runner = assembly.instance(ID.runnerPlate);
  if (!runner) return [];
  const { pullers, strippers, runnerGap: gap } = travels;
  const needed = runnerHeight(assembly) + FALLING_ROOM;
  const at = on(runner);
  const [latches, pull] = [assembly.byRole("latch"), pullOnLatches(assembly)];
  const hold = latches.reduce(
    (sum, { object: { id } }) => sum + holdOfLatch(assembly.value(id, "d") ?? Infinity, assembly.value(id, "hold")),
    0,
  );
  return [
    ...(pullers.length > 0 ? [] : [stuck("no-puller-bolt", [runner], {}, { at })]),
    ...(strippers.length > 0 ? [] : [stuck("no-stripper-bolt", [runner], {}, { at })]),
    ...(latches.length > 0 ? [] : [stuck("no-latch", [runner], {}, { at })]),
    ...(latches.length > 0 && hold < pull
      ? [slipping("weak-latches", latches, { hold, pull }, { at: on(latches[0]), excess: pull - hold })]
      : []),
    ...(pullers.length > 0 && gap < needed
      ? [stuck("runner-gap", pullers, { gap, needed }, { at: on(pullers[0]), excess: needed - gap })]
      : []),
  ];
}

/** A plate that floats hangs on the guide pins, and needs half a diameter of them at the end of its travel. */
function runsOff({ assembly, travels, groupOf }: MotionPlan): Finding[] {
  const rises = new Map([
    ["a-plate clamp", -travels.runnerGap - travels.strip],
    ["stripper-plate core", travels.stripped],
  ]);
  const [pin] = assembly.byRole("guide-pin");
  return assembly.byRole("plate").flatMap((plate) => {
    const rise = pin && rises.get(`${plate.id} ${groupOf(pin)}`);
    if (!rise) return [];
    const [own, guide] = [realBox(plate), realBox(pin)];
    const held = Math.min(own.max[2] + rise, guide.max[2]) - Math.max(own.min[2] + rise, guide.min[2]);
    const excess = (assembly.value(pin.object.id, "d") ?? 0) / 2 - held;
    return excess > 0 ? stuck("off-guide-pins", [pin, plate], { rise, held }, { at: on(pin), excess }) : [];
  });
}

function twoStages({ assembly, travels: { stripped } }: MotionPlan): Finding[] {
  const [[latch], box] = [assembly.byRole("two-stage"), assembly.impression?.box];
  const needed = box ? boxSize(box)[2] : 0;
  return latch && stripped < needed
    ? [stuck("first-stage", [latch], { stripped, needed }, { at: on(latch), excess: needed - stripped })]
    : [];
}

/** What is wrong with how a mould opens, short of a collision. */
export function motionFaults(plan: MotionPlan): Finding[] {
  const { assembly } = plan;
  const core = insertOf(assembly, "core");
  // While objects are left out, what they would have driven or stopped cannot be judged.
  if (!core || assembly.faults.size > 0) return [];
  const { parting, leastParting: needed } = plan.travels;
  return [
    ...idleActions(plan),
    ...threePlate(plan),
    ...runsOff(plan),
    ...twoStages(plan),
    ...(parting < needed
      ? [stuck("opening", [core], { parting, needed }, { at: on(core), excess: needed - parting })]
      : []),
  ];
}
