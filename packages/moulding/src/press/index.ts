import { type Assembly, limitOf, processFor } from "@toolroom/assembly";
import {
  type BuiltPress,
  type Calculation,
  calculationsOf,
  defineRules,
  type Facts,
  type Finding,
  figure,
  formatNumber,
  type Motion,
  type Plastic,
  PRESS_ID,
  type PressCheck,
  type Shot,
} from "@toolroom/model";
import { checkPress, pressOf, smallestPress } from "./fit.ts";
import { type Needs, needsOf, POLYSTYRENE } from "./needs.ts";
import { demandsOf, overRatings } from "./ratings.ts";

const SENTENCES: Record<PressCheck["id"], (needs: string, takes: string) => string> = {
  clamp: (needs, takes) => `The mould needs ${needs} of clamp force, and the press has ${takes}.`,
  shot: (needs, takes) => `The shot is ${needs} as polystyrene, and the press should give at most ${takes}.`,
  "tie-bars": (needs, takes) => `The mould is ${needs} across, and ${takes} passes between the tie bars.`,
  height: (needs, takes) => `The mould is ${needs} high, and the press takes ${takes}.`,
  opening: (needs, takes) => `The mould opens by ${needs}, and the press by ${takes}.`,
  daylight: (needs, takes) => `The open mould needs ${needs} of daylight, and the press has ${takes}.`,
  ejector: (needs, takes) => `The ejectors travel ${needs}, and the press pushes ${takes}.`,
  ring: (needs, takes) => `The locating ring is Ø${needs}, and the press's bore is Ø${takes}.`,
};

const PRESS = { id: PRESS_ID, name: "The press" };

type Misfit = Facts<"needs" | "least" | "most", Pick<PressCheck, "id" | "unit"> & { smallest?: string }>;

function remedyFor({ id, smallest }: Misfit): string {
  if (id === "ring") return "Give the ring that diameter, or design the mould again.";
  return smallest
    ? `The smallest press that fits is ${smallest}.`
    : "No press in the catalogue fits: enter your own, or change the mould.";
}

const unfit = defineRules("error", ({ id }) => `press-${id}`, {
  "no-ring": ({ most }: Misfit) =>
    `The mould has no locating ring, and the press's bore is Ø${formatNumber(most, 1)} mm. Add one.`,
  misfit(facts: Misfit) {
    const [needs, least, most] = [facts.needs, facts.least, facts.most].map((value) => formatNumber(value, 1));
    const range = facts.least > 0 && least !== most ? `${least} to ${most}` : most;
    return `${SENTENCES[facts.id](`${needs} ${facts.unit}`, `${range} ${facts.unit}`)} ${remedyFor(facts)}`;
  },
});

function misfit(assembly: Assembly, { id, unit, needs, takes: [least, most] }: PressCheck, smallest?: string): Finding {
  const [ring] = id === "ring" ? assembly.byRole("locating-ring") : [];
  const details = { id, unit, smallest, excess: Math.max(least - needs, needs - most) };
  return unfit(id === "ring" && !ring ? "no-ring" : "misfit", [ring ?? PRESS], { needs, least, most }, details);
}

const largeBarrel = defineRules("warning", "press-barrel", {
  "small-shot": ({ share, least }: Facts<"share" | "least">) =>
    `The shot takes ${formatNumber(share, 1)} % of the barrel, and under ${formatNumber(least)} % the melt may degrade. Use a smaller screw, or more cavities.`,
});

/** Melt that waits in the barrel for many cycles degrades. The mould still runs. */
function smallShot(assembly: Assembly, needs: Needs, barrel: number): Finding[] {
  const [share, least] = [(100 * needs.shot) / barrel, limitOf(assembly, "shot_least")];
  return share < least ? [largeBarrel("small-shot", [PRESS], { share, least }, { excess: least - share })] : [];
}

/** What the simulations have found: the most kN that open the mould as it fills, and the s of a cycle. */
interface Running {
  force?: number;
  cycle?: number;
}

const slowScrew = defineRules("warning", "press-plasticising", {
  "slow-screw": ({ needs, most }: Facts<"needs" | "most">) =>
    `The cycle takes ${formatNumber(needs, 1)} g/s as polystyrene, and the press melts ${formatNumber(most, 1)} g/s, so it will wait for its screw. Use a larger screw, or allow for a longer cycle.`,
});

function plasticising(assembly: Assembly, { shot }: Needs, { cycle = Infinity }: Running): Finding[] {
  const [needs, most = Infinity] = [shot / cycle, assembly.value(PRESS_ID, "plasticising")];
  return needs > most ? [slowScrew("slow-screw", [PRESS], { needs, most }, { excess: needs / most - 1 })] : [];
}

const result = calculationsOf("machine");

function calculations(
  assembly: Assembly,
  plastic: Plastic,
  shot: Shot,
  needs: Needs,
  { force }: Running,
): Calculation[] {
  return [
    result("clamp-force", figure("Clamp force needed", needs.clamp, "t"), "(1 + m) · the greater of p · A and F", [
      figure("Holding pressure p", processFor(assembly, plastic).pressure, "MPa"),
      figure("Projected area A", shot.area / 100, "cm²"),
      ...(force === undefined ? [] : [figure("Most while filling F", force, "kN")]),
      figure("Margin m", limitOf(assembly, "clamp_margin"), "%"),
    ]),
    result("shot-size", figure("Shot as polystyrene", needs.shot, "g"), "V · ρ", [
      figure("Products and feed V", shot.volume / 1000, "cm³"),
      figure("Polystyrene ρ", POLYSTYRENE, "g/cm³"),
    ]),
    result("daylight", figure("Daylight needed", needs.height + needs.opening, "mm"), "H + S", [
      figure("Mould height H", needs.height, "mm"),
      figure("Opening S", needs.opening, "mm"),
    ]),
  ];
}

/** How the mould suits the design's press, and which of the catalogue's would do. */
export function fitToPress(
  assembly: Assembly,
  plastic: Plastic,
  shot: Shot,
  motion: Motion,
  running: Running = {},
): { press: BuiltPress; findings: Finding[]; calculations: Calculation[] } {
  const needs = needsOf(assembly, plastic, shot, motion, running.force);
  const chosen = pressOf(assembly);
  const smallest = smallestPress(assembly, needs)?.name;
  const checks = chosen ? checkPress(assembly, needs, chosen) : [];
  // While plates are left out, the mould's size is not known.
  const findings =
    chosen && assembly.faults.size === 0
      ? [
          ...checks.flatMap((check) => (check.fits ? [] : misfit(assembly, check, smallest))),
          ...overRatings(demandsOf(assembly, needs), chosen, assembly),
          ...smallShot(assembly, needs, chosen.shot),
          ...plasticising(assembly, needs, running),
        ]
      : [];
  return {
    press: { chosen, checks, smallest },
    findings,
    calculations: calculations(assembly, plastic, shot, needs, running),
  };
}
