import { type Assembly, cuts, type Instance } from "@toolroom/assembly";
import {
  boxCentre,
  boxesOverlap,
  compose,
  copyIdOf,
  defineRules,
  distance,
  dot,
  type Facts,
  type Finding,
  IDENTITY,
  invert,
  isItem,
  type Part,
  placeBox,
  roleOf,
  scale,
  toRadians,
  type Vec3,
} from "@toolroom/model";
import { mm } from "../../checks/check.ts";
import { realBox } from "../../plan-box.ts";
import { handOf } from "../action.ts";
import type { Drive } from "./drive.ts";

/** mm a side between an angle pin and its hole, which the mould opens through before the slide starts. */
const PIN_PLAY = 0.5;
/** mm from its end within which the retainer draws a slide home. */
const CATCH = 0.5;

interface Pull {
  /** mm that the pin moves its slide. */
  travel: number;
  /** How far the mould is open when it starts and when it stops. */
  between: [from: number, to: number];
}

const IDLE: Pull = { travel: 0, between: [0, 0] };

/** The slide core that a part is fixed to through its mates. */
function coreAbove(assembly: Assembly, part: Part): Part | undefined {
  if (assembly.item(part.item)?.action) return part;
  // These are mated to a slide, and stay behind in the plate.
  if (isItem(part.item, "slide-guide", "slide-retainer")) return undefined;
  return [...new Set(Object.values(part.mates).map(({ target }) => assembly.object(target)))].flatMap((target) =>
    target?.type === "part" && roleOf(assembly.item(target.item)) !== "plate"
      ? (coreAbove(assembly, target) ?? [])
      : [],
  )[0];
}

function pushing(from: number, to: number, slope: number, needed: number): Pull {
  const pushed = (to - from) * slope;
  const travel = Math.abs(pushed - needed) <= CATCH ? needed : pushed;
  return { travel, between: [from, from + travel / slope] };
}

/** A pin pushes for as long as its full diameter is within the slide, by the slope that it really has. */
function pullOf(assembly: Assembly, pin: Instance, body: Instance, direction: Vec3, needed: number): Pull {
  const [delay, working, angle = 0] = assembly.values(pin.object.id, "delay", "working", "angle");
  if (delay !== undefined && working !== undefined) {
    // A cam. One that is turned from the slide's direction would jam.
    const slope = Math.tan(toRadians(angle));
    const isInLine = Math.abs(dot(pin.frame.x, direction)) > 0.999;
    return isInLine ? pushing(delay + PIN_PLAY / slope, delay + working, slope, needed) : IDLE;
  }
  const { origin, z: axis } = compose(pin.frame, pin.shape.real[0].frame ?? IDENTITY);
  const [length = 0, diameter = 0] = assembly.values(pin.object.id, "L", "d");
  const slope = dot(axis, direction) / -axis[2];
  const to = realBox(body).max[2] - (origin[2] + axis[2] * (length - diameter / 2));
  const from = PIN_PLAY / dot(axis, direction);
  return slope > 0 && axis[2] < 0 && to > from ? pushing(from, to, slope, needed) : IDLE;
}

const undriven = defineRules("error", "motion", {
  "no-angle-pin": ({ name, needed }: Facts<"needed">) =>
    `No angle pin drives ${name}, so it stays ${mm(needed)} short of free. Restore its pin.`,
  "short-pin": ({ name, other, travel, needed }: Facts<"travel" | "needed">) =>
    `${name} withdraws ${other} by ${mm(travel)}, and it needs ${mm(needed)}. Lengthen the pin, or reset it.`,
});

function shortOfFree(core: Instance, pin: Instance | undefined, travel: number, needed: number): Finding {
  const at = boxCentre(realBox(pin ?? core));
  return pin
    ? undriven("short-pin", [pin, core], { travel, needed }, { at, excess: needed - travel })
    : undriven("no-angle-pin", [core], { needed }, { at });
}

/** Each slide with the parts that it carries, and what its angle pin or its cam makes it do. */
export const pulledByPins: Drive["movements"] = (assembly, cores, groupOf) => {
  if (cores.length === 0) return [];
  const carried = new Map(cores.map((core): [Instance, Instance[]] => [core, []]));
  for (const part of assembly.instances) {
    const object = !part.item.fills && groupOf(part) === groupOf(cores[0]) && coreAbove(assembly, part.object);
    const own = cores.filter((core) => core.object === object);
    const away = (core: Instance) => distance(boxCentre(realBox(core)), boxCentre(realBox(part)));
    const core =
      own.find((each) => copyIdOf(each.id) === copyIdOf(part.id)) ?? own.sort((a, b) => away(a) - away(b))[0];
    carried.get(core)?.push(part);
  }
  const pins = assembly.byRole("angle-pin").filter((pin) => groupOf(pin) === "cavity");
  return [...carried].map(([core, parts]) => {
    const direction = scale(core.frame.x, handOf(assembly, core));
    const needed = assembly.value(core.object.id, "travel") ?? 0;
    const isThrough = (pin: Instance, body: Instance) =>
      cuts(pin, body) && !body.item.action && boxesOverlap(localBox(pin, body), body.shape.box);
    const [driven] = pins.flatMap((pin) =>
      parts.flatMap((body) => (isThrough(pin, body) ? { pin, ...pullOf(assembly, pin, body, direction, needed) } : [])),
    );
    const { travel, between } = driven ?? IDLE;
    const [from, to] = between;
    const share = (parting: number) => (travel > 0 ? Math.min(1, Math.max(0, (parting - from) / (to - from))) : 0);
    return {
      sideCore: core,
      parts,
      shift: ({ parting }) => scale(direction, travel * share(parting)),
      ridesOn: groupOf(core),
      between,
      isWhole: () => travel === needed,
      fault: travel < needed ? shortOfFree(core, driven?.pin, travel, needed) : undefined,
    };
  });
};

const localBox = (part: Instance, host: Instance) => placeBox(compose(invert(host.frame), part.frame), part.shape.box);
