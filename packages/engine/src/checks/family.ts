import { defineRules, type Facts, type Finding, formatNumber, SEVERITIES } from "@toolroom/model";
import { onceEach, productName, toldOf } from "../family.ts";
import type { Steel } from "../steel/cut-steel.ts";
import { type Checked, check } from "./check.ts";
import { collisionsIn } from "./interference.ts";
import type { Evidence } from "./solid-check.ts";
import { strokesClear } from "./strokes.ts";

/** The share of the longest fill time by which another product may be full sooner. Till then it is packed while the rest still fill. */
export const IN_STEP = 0.05;

const unfit = defineRules("error", "family", {
  "no-inserts": ({ name }: Facts) => `${name} has no inserts in this mould. Design the mould again.`,
  "other-plastic": ({ name, own, first }: Facts<never, { own: string; first: string }>) =>
    `${name} is of ${own}, and one shot fills the mould with ${first}. Choose the plastic again.`,
});

const uneven = defineRules("warning", "family", {
  "out-of-step": ({ name, other, sooner }: Facts<"sooner">) =>
    `${name} is full ${formatNumber(sooner, 0)} % sooner than ${other}, and may flash. Design the mould again, narrow its runner, or give it fewer cavities.`,
});

const named = ({ assembly, product }: Evidence) => ({
  id: product?.object.id ?? "",
  name: productName(assembly.member),
});

function misfits([first, ...others]: Evidence[]): Finding[] {
  const isDesigned = (each: Evidence) => each.assembly.instances.some(({ half }) => half);
  return others.flatMap((each) => {
    const [own, shot] = [each.product?.plastic.name, first.product?.plastic.name];
    return [
      ...(own && shot && own !== shot ? [unfit("other-plastic", [named(each)], {}, { own, first: shot })] : []),
      ...(own && isDesigned(first) && !isDesigned(each) && each.assembly.faults.size === 0
        ? [unfit("no-inserts", [named(each)], {})]
        : []),
    ];
  });
}

function outOfStep(members: Evidence[]): Finding[] {
  const times = members[0].feed.flow?.figures.impressions.map(({ fillTime }) => fillTime) ?? [];
  const owners = members.flatMap((each) => each.feed.gates.map(() => each));
  const [soonest, latest] = [Math.min(...times), Math.max(...times)];
  const [early, late] = [soonest, latest].map((time) => owners[times.indexOf(time)]);
  const share = 1 - soonest / latest;
  if (!(share > IN_STEP) || early === late || (members[0].feed.flow?.figures.filled ?? 0) < 1) return [];
  return [uneven("out-of-step", [named(early), named(late)], { sooner: 100 * share }, { excess: share })];
}

/** Every check for each product, and then what only shows with all of them in the mould. `earlier` has each one's findings so far. */
export function checkFamily(members: Evidence[], steel: Steel, earlier: Finding[][]): Checked {
  if (members.length === 1) return check(members[0], earlier[0]);
  const collisions = collisionsIn({ ...members[0], assembly: members[0].assembly.whole, steel });
  const own = members.flatMap((evidence, i) => {
    const { findings } = check(evidence, earlier[i]);
    const known = [...findings, ...collisions.map(({ finding }) => finding)];
    return [...known, ...strokesClear({ ...evidence, steel }, known)].map((each) => toldOf(evidence.assembly, each));
  });
  const findings = onceEach([...misfits(members), ...own, ...outOfStep(members)]);
  return {
    collisions,
    findings: findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity)),
  };
}
