import { type Assembly, type Instance, processIn, relativeFrame } from "@toolroom/assembly";
import {
  boxCentre,
  defineProductRules,
  defineRules,
  type Facts,
  type Finding,
  formatNumber,
  ID,
  placeDirection,
  placePoint,
  toDegrees,
  type Vec3,
} from "@toolroom/model";
import { type Check, oncePerObject } from "../../checks/check.ts";
import { BUCKLING_MARGIN, STEEL_MODULUS } from "../../ejection/strut.ts";
import { releaseIn } from "../../ejection/survey.ts";
import { realBox } from "../../plan-box.ts";
import { insertsOf, nearestInsert } from "../../queries.ts";
import { SEGMENTS } from "../drives/collapsing.ts";
import { UPRIGHT } from "../drives/unscrewing.ts";
import { choicesMet } from "./choices.ts";
import { coreUnder, loadOf, madeOf, meshes, torqueIn } from "./rows.ts";
import { ALLOWED, GEARS, holdsOn, stressesOf } from "./strength.ts";
import { STACK } from "./worm-parts.ts";

/** Of a ring on its keeper pins and in its bore, greased. Generic. */
const RING_FRICTION = 0.12;

const nm = (torque: number) => `${formatNumber(torque, 1)} N·m`;
const mpa = (stress: number) => `${formatNumber(stress, 0)} MPa`;
type Stressed = Facts<"torque" | "stress">;
type Held = Facts<"torque" | "hold">;

const failing = defineRules("error", "side-action", {
  "no-drive": ({ name, lacking }: Facts<never, { lacking: string }>) =>
    `${name} has no ${lacking}, so it cannot unscrew. Design the mould again, or restore it.`,
  "wrong-nut": ({ name, other }: Facts) =>
    `${other} has another lead or hand than ${name}, and would strip the thread. Make them the same.`,
  "shaft-twists": ({ name, torque, stress }: Stressed) =>
    `${name} takes ${nm(torque)} to unscrew, which is ${mpa(stress)} in its shaft, and ${mpa(ALLOWED.shaft)} is allowed. Make the shaft thicker.`,
  "teeth-break": ({ name, torque, stress }: Stressed) =>
    `${name} takes ${nm(torque)} to unscrew, which is ${mpa(stress)} in its wheel's teeth, and ${mpa(ALLOWED.tooth)} is allowed. Make the shaft thicker.`,
  "nut-crushed": ({ name, stress }: Facts<"stress">) =>
    `The melt presses ${name} into its lead nut with ${mpa(stress)}, and ${mpa(ALLOWED.nut)} is allowed. Make the shaft thicker.`,
  "motor-stalls": ({ name, torque, most }: Facts<"torque" | "most">) =>
    `${name} gives ${nm(most)}, and its cores take ${nm(torque)}. Choose a larger motor, or fewer cavities.`,
  "turns-when-open": ({ name, torque, hold }: Held) =>
    `${name} takes ${nm(torque)}, and the moving half holds the product with only ${nm(hold)}. Let it unscrew before the mould opens.`,
  "ring-locks": ({ name, angle, least }: Facts<"angle" | "least">) =>
    `The teeth lean ${formatNumber(angle, 0)}° from the axis, and cannot drive ${name} round beyond ${formatNumber(least, 0)}°. Part the product through its axis.`,
  "bar-buckles": ({ name, load, critical }: Facts<"load" | "critical">) =>
    `${name} pushes with ${formatNumber(load, 0)} N, and its bar buckles at ${formatNumber(critical, 0)} N. Make the bar thicker.`,
  "ring-loose": ({ name }: Facts) =>
    `${name} has fewer than two keeper pins, and would come out with the product. Restore them.`,
});

const spinning = defineProductRules("error", "side-action", {
  "turns-with-core": ({ name, torque, hold }: Held) =>
    `${name} takes ${nm(torque)}, and the product is held with only ${nm(hold)}, so it would turn with the core. Give it ribs or flats outside, or ratchet teeth on its rim.`,
});

const leftBehind = defineProductRules("warning", "side-action", {
  "held-by-cavity": ({ name }: Facts) =>
    `Only the cavity keeps the product from turning, so ${name} unscrews before the mould opens, and the product may stay in the cavity. Give its rim ratchet teeth.`,
});

/** MPa on the flanks of a lead nut, half of whose engaged bore bears, as the melt presses on a core's end. */
export const nutStress = (pressure: number, crest: number, d: number): number =>
  (pressure * crest ** 2) / 4 / (d * STACK.engaged * 0.5);

function coreFaults(assembly: Assembly, core: Instance): Finding[] {
  const value = (key: string, of = core) => assembly.value(of.object.id, key) ?? 0;
  const [tip, d, torque] = [
    [value("tip"), value("across"), value("top")] as Vec3,
    value("d"),
    torqueIn(assembly, core),
  ];
  const at = placePoint(core.frame, tip);
  const own = (item: string) => madeOf(assembly, item).find((part) => coreUnder(assembly, part) === core);
  const [wheel, nut, pin] = ["worm-wheel", "lead-nut", "ejector-pin"].map(own);
  const distance = wheel ? (value("pitch", wheel) + GEARS.worm) / 2 : 0;
  const worm = wheel && madeOf(assembly, "worm-shaft").find((each) => meshes(assembly, each, wheel, distance));
  const needed = { bearing: own("bearing-bush"), wheel, "lead nut": nut, worm, motor: worm && motorOf(assembly, worm) };
  const [lacking] = Object.entries(needed).find(([, found]) => !found) ?? [];
  const findings = lacking ? [failing("no-drive", [core], {}, { lacking, at })] : [];
  if (nut && Math.abs(value("lead", nut) * (nut.object.variant === "left" ? -1 : 1) - value("lead")) > 1e-3)
    findings.push(failing("wrong-nut", [core, nut], {}, { at }));

  const [process, mesh] = [processIn(assembly), assembly.impression?.mesh];
  const insert = nearestInsert(insertsOf(assembly, "core"), core.frame.origin);
  if (!process || !mesh || !insert) return findings;
  const { shaft, tooth } = stressesOf(torque, d, pin ? value("d", pin) + 0.5 : 0);
  const bearing = nutStress(process.pressure, value("crest"), d);
  if (shaft > ALLOWED.shaft)
    findings.push(failing("shaft-twists", [core], { torque: torque / 1000, stress: shaft }, { at }));
  if (tooth > ALLOWED.tooth)
    findings.push(failing("teeth-break", [core], { torque: torque / 1000, stress: tooth }, { at }));
  if (bearing > ALLOWED.nut) findings.push(failing("nut-crushed", [core], { stress: bearing }, { at }));

  const frame = relativeFrame(insert.frame, core.frame);
  const axis = placeDirection(frame, value("tilt") === UPRIGHT ? [0, 0, 1] : [1, 0, 0]);
  const holds = holdsOn(mesh, { centre: placePoint(frame, tip), axis, lead: 0 }, value("crest") / 2, process);
  const held = (hold: number) => ({ torque: torque / 1000, hold: hold / 1000 });
  if (holds.core >= torque) return findings;
  if (holds.core + holds.cavity < torque)
    return [...findings, spinning("turns-with-core", [core], held(holds.core + holds.cavity), { at })];
  return [
    ...findings,
    value("closed")
      ? leftBehind("held-by-cavity", [core], {}, { at })
      : failing("turns-when-open", [core], held(holds.core), { at }),
  ];
}

const motorOf = (assembly: Assembly, worm: Instance) =>
  madeOf(assembly, "hydraulic-motor").find((motor) => coreUnder(assembly, motor) === worm);

function motorFaults(assembly: Assembly, worm: Instance): Finding[] {
  const motor = motorOf(assembly, worm);
  const wheels = madeOf(assembly, "worm-wheel").filter((wheel) =>
    meshes(assembly, worm, wheel, ((assembly.value(wheel.object.id, "pitch") ?? 0) + GEARS.worm) / 2),
  );
  const [torque, most] = [loadOf(assembly, wheels), (motor && assembly.value(motor.object.id, "torque")) ?? 0];
  return motor && torque > most ? [failing("motor-stalls", [motor], { torque, most }, { at: motor.frame.origin })] : [];
}

/** The teeth drive their ring round as a screw drives a nut backwards: only while friction on both leaves them some lead. */
function ringFaults(assembly: Assembly, ring: Instance): Finding[] {
  const [lead = 0, teeth = 0, outer = 0] = assembly.values(ring.object.id, "lead", "teeth", "outer");
  const at = boxCentre(realBox(ring));
  const angle = toDegrees(Math.atan((Math.PI * teeth) / Math.abs(lead)));
  const least =
    90 - toDegrees(Math.atan(processIn(assembly)?.friction ?? 0) + Math.atan((RING_FRICTION * outer) / teeth));
  const keepers = madeOf(assembly, "keeper-pin").filter((pin) => coreUnder(assembly, pin) === ring);
  return [
    ...(angle > least ? [failing("ring-locks", [ring], { angle, least }, { at })] : []),
    ...(keepers.length < 2 ? [failing("ring-loose", [ring], {}, { at })] : []),
  ];
}

/** The segments alone may have to push the product out, on bars that are pinned below and held in the B plate. */
function segmentFaults(assembly: Assembly, segment: Instance): Finding[] {
  const [thickness = 0, width = 0, pivot = 0] = assembly.values(segment.object.id, "thickness", "width", "pivot");
  const free = (assembly.value(ID.bPlate, "bottom_z") ?? 0) - segment.frame.origin[2] - pivot;
  const inertia = (Math.max(thickness, width) * Math.min(thickness, width) ** 3) / 12;
  const critical = (Math.PI ** 2 * STEEL_MODULUS * inertia) / (0.7 * free) ** 2;
  const load = (releaseIn(assembly)?.force ?? 0) / SEGMENTS.length;
  return critical < BUCKLING_MARGIN * load
    ? [failing("bar-buckles", [segment], { load, critical }, { at: boxCentre(realBox(segment)) })]
    : [];
}

/** Whether what turns or collapses is driven, is strong enough, and leaves the product standing still. */
export const turningWorks: Check = (assembly) => {
  const acting = (action: string) => assembly.instances.filter(({ item }) => item.action === action);
  const findings = [
    ...acting("unscrewing").map((core) => coreFaults(assembly, core)),
    ...madeOf(assembly, "worm-shaft").map((worm) => motorFaults(assembly, worm)),
    ...acting("segment").map((segment) => segmentFaults(assembly, segment)),
    ...acting("ring").map((ring) => ringFaults(assembly, ring)),
    choicesMet(assembly),
  ].flat();
  return [...new Set(findings.map(({ rule }) => rule))].flatMap((rule) =>
    oncePerObject(findings.filter((each) => each.rule === rule)),
  );
};
