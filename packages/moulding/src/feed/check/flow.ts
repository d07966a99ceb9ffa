// What the build's fill shows of the feed and the vents.
import type { Assembly } from "@toolroom/assembly";
import {
  type BuiltGate,
  defineProductRules,
  defineRules,
  type Facts,
  type Finding,
  formatNumber,
  type Mesh,
  type MouldFill,
  placePoint,
  unlessRefused,
} from "@toolroom/model";
import { coarseSkins, surveyOf } from "@toolroom/simulation";
import { insertsOf } from "../../queries.ts";
import { type Joints, placesBy, unvented, ventReach } from "../traps.ts";

const percent = (share: number) => `${formatNumber(100 * share, 0)} %`;

type Place = Facts<"x" | "y" | "z">;

const trappedAt = ({ x, y, z }: Place) =>
  `Air is trapped at X ${formatNumber(x)}, Y ${formatNumber(y)}, Z ${formatNumber(z)}, and will burn the plastic or leave it short.`;

const airless = defineRules("warning", "vent", {
  "trapped-air": (place: Place) =>
    `${trappedAt(place)} Put an ejector, a core pin or a sub-insert's joint there, or move the gate.`,
});

const sealed = defineProductRules("warning", "vent", {
  "trapped-in-wall": (place: Place) =>
    `${trappedAt(place)} No pin can reach it along the pull. Thicken the wall there, or move the gate.`,
});

/** More would hide the other findings. */
const MOST_MARKED = 6;

const uneven = defineRules("warning", "gate", {
  "cavities-unbalanced": ({ name, other, early }: Facts<"early">) =>
    `${name} is full ${percent(early)} of the fill time before ${other}, and will be overpacked or flash. Give both the same runners and gates.`,
  unbalanced: ({ name, gives, nearest }: Facts<"gives" | "nearest">) =>
    `${name} gives ${percent(gives)} of the impression's melt, though ${percent(nearest)} is nearest to it. Enlarge it or its runner, or press Design again after resetting them.`,
});

/** Of the fill time: impressions that are full within this fill together. Generic. */
const TOGETHER = 0.05;
/** A gate that gives under this share of what is nearest to it has lost that to another. */
const STARVED = 0.7;

function cavitiesApart(assembly: Assembly, { impressions }: MouldFill): Finding[] {
  const [times, cavities] = [impressions.map(({ fillTime }) => fillTime), insertsOf(assembly, "core")];
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const early = 1 - first / last;
  if (!(early > TOGETHER)) return [];
  const parts = [first, last].map((time) => cavities[times.indexOf(time)]);
  return [uneven("cavities-unbalanced", parts, { early }, { at: parts[0].frame.origin, excess: early - TOGETHER })];
}

function gatesApart(assembly: Assembly, mesh: Mesh, { impressions }: MouldFill, gates: BuiltGate[]): Finding[] {
  if (gates.length < 2) return [];
  const survey = surveyOf(coarseSkins(mesh));
  const shares = unlessRefused(() => survey.sharesOf(gates.map(({ at }) => survey.siteAt(at)))) ?? [];
  const volumes = impressions[0].gates.map(({ volume }) => volume);
  const whole = volumes.reduce((sum, each) => sum + each, 0);
  const [worst] = shares
    .map((nearest, i) => ({ gate: gates[i], nearest, gives: volumes[i] / whole }))
    .filter(({ gives, nearest }) => gives < STARVED * nearest)
    .sort((a, b) => a.gives / a.nearest - b.gives / b.nearest);
  const part = worst && assembly.instance(worst.gate.channel);
  if (!part) return [];
  const { gate, gives, nearest } = worst;
  const at = placePoint(insertsOf(assembly, "core")[0].frame, gate.at);
  return [uneven("unbalanced", [part], { gives, nearest }, { at, excess: STARVED - gives / nearest })];
}

/** `gates` are the first impression's. A short shot has been reported. */
export function flowFindings(assembly: Assembly, fill: MouldFill, gates: BuiltGate[], joints: Joints): Finding[] {
  const [{ mesh, measures } = {}, [cavity]] = [assembly.impression, insertsOf(assembly, "cavity")];
  if (!mesh || !measures || !cavity || fill.filled < 1) return [];
  const traps = unvented(assembly, fill.airTraps, joints)
    .slice(0, MOST_MARKED)
    .map((trap) => {
      const [[x, y, z], where] = [trap.map((mm) => Math.round(mm) + 0), { at: placePoint(cavity.frame, trap) }];
      const isReached = (["core", "cavity"] as const).some(
        (side) => placesBy(mesh, side, trap, ventReach(measures)).length > 0,
      );
      return isReached
        ? airless("trapped-air", [cavity], { x, y, z }, where)
        : sealed("trapped-in-wall", [cavity], { x, y, z }, where);
    });
  return [...cavitiesApart(assembly, fill), ...gatesApart(assembly, mesh, fill, gates), ...traps];
}
