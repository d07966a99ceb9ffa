import type { Assembly, Instance } from "@toolroom/assembly";
import { groupBy, isItem, localPoint, type NewObject } from "@toolroom/model";
import { axisAlign, type NewPart, part, planeAlign } from "../../proposal/objects.ts";
import { insertsOf, nearestInsert } from "../../queries.ts";
import { idFor, nameFor } from "../gates/gate.ts";
import { HOT, SWELL } from "./ids.ts";

/** A nozzle for every copy of the gate or short sprue that it feeds. */
export interface Nozzle {
  id: string;
  index: number;
  fed: Instance[];
  variant: "tip" | "valve" | "sprue";
  size: string;
  nose: number;
}

/** mm: the usual nose, and the steel between a nozzle's pocket and a wall of the product that stands beside it. */
const [NOSE, STEEL] = [8, 4];

function variantFor({ item: { id } }: Instance): Nozzle["variant"] | undefined {
  if (isItem(id, "short-sprue")) return "sprue";
  return isItem(id, "valve-gate") ? "valve" : isItem(id, "hot-tip-gate") ? "tip" : undefined;
}

/** Long enough to keep the nozzle's body above whatever of the product is within its reach. */
function noseFor(assembly: Assembly, gate: Instance, { body, seal }: Record<string, number>): number {
  const cavity = nearestInsert(insertsOf(assembly, "cavity"), gate.frame.origin);
  if (!cavity || !assembly.impression || gate.role !== "gate") return NOSE;
  const [x, y] = localPoint(cavity.frame, gate.frame.origin);
  const [d = 0, land = 0] = assembly.values(gate.object.id, "d", "land");
  const [own, beside] = [d, body + 3 + 2 * STEEL].map((across) => assembly.impression?.probe("cavity", x, y, across));
  return Math.max(NOSE, Math.ceil((beside?.high ?? 0) - (own?.low ?? 0) + STEEL - land - (seal - d) / 2 + 1));
}

/** Each is the smallest that takes its shot and its gate, or with `isOpened` the next. */
export function nozzlesFor(assembly: Assembly, isOpened: boolean): Nozzle[] {
  const sizes = assembly.item("generic/hot-nozzle")?.sizes ?? [];
  return [...groupBy(assembly.instances.filter(variantFor), ({ object }) => object.id).values()].map((fed, index) => {
    const variant = variantFor(fed[0]) ?? "tip";
    const [shot = 0, d = 0] = assembly.values(fed[0].object.id, "shot", "d");
    const least = sizes.findIndex(
      ({ values }) => values.shot >= shot && values.bore >= d + (variant === "valve" ? 4 : 2),
    );
    const { name, values } = sizes[least < 0 ? sizes.length - 1 : Math.min(sizes.length - 1, least + Number(isOpened))];
    return { id: idFor("nozzle", index), index, fed, variant, size: name, nose: noseFor(assembly, fed[0], values) };
  });
}

/** One more part on a nozzle's axis, repeated with it. */
export const onNozzle = ({ fed, index }: Nozzle, id: string, name: string, item: string, more: Partial<NewPart>) =>
  part(idFor(id, index), nameFor(name, index), HOT.group, item, { ...more, pattern: fed[0].object.pattern });

/** Where a nozzle's back lies, and the mm over that at which its melt and its valve pin start. */
export interface Mounting {
  seat: NonNullable<NewPart["mates"]>[string];
  melt: string;
  pin: string;
}

export function nozzleParts(nozzle: Nozzle, { seat, melt, pin }: Mounting): NewObject[] {
  const { id, variant, size, nose } = nozzle;
  const fed = nozzle.fed[0].object.id;
  const [gate, of] = [`[${fed}]::d`, (key: string) => `[${id}]::${key}`];
  const mates = { seat: planeAlign("back", id, "back"), axis: axisAlign(id) };
  const isValved = variant === "valve";
  const parts = [
    onNozzle(nozzle, "nozzle", "Hot nozzle", "hot-nozzle", {
      ...{ variant, size },
      params: { reach: `at_z - [${fed}]::face_z`, gate, land: `[${fed}]::land`, nose: String(nose), swell: SWELL },
      mates: { seat, axis: axisAlign(fed) },
    }),
    onNozzle(nozzle, "hot-drop", "Hot drop", "hot-drop", {
      params: {
        ...{ d: of("bore"), gate, L: `${of("reach")} - ${of("land")}`, taper: `${of("front")} - 2` },
        ...{ above: melt, pin: isValved ? "gate" : "0" },
      },
      mates,
    }),
  ];
  if (!isValved) return parts;
  // Its tip is flush with the product's face at the gate's middle.
  const params = { d: gate, reach: "at_z - cavity_z(at_x, at_y, 0)", above: pin, swell: SWELL };
  return [...parts, onNozzle(nozzle, "valve-pin", "Valve pin", "valve-pin", { params, mates })];
}

/** The melt from the seat of the press's nozzle down to a height, and the bush that it runs in down to another. */
export const inletParts = (bush: Partial<NewPart>, down: string): NewObject[] => [
  part(HOT.inlet, "Inlet bush", HOT.group, "inlet-bush", {
    ...bush,
    mates: {
      seat: planeAlign("back", "top-clamp", "top", `-${RING_RECESS}`),
      axis: axisAlign("top-clamp", { flip: true }),
    },
  }),
  part("hot-inlet-melt", "Melt in the inlet", HOT.group, "hot-channel", {
    params: { d: `[${HOT.inlet}]::P`, L: `at_z - (${down})` },
    mates: { seat: planeAlign("back", HOT.inlet, "back", "-3"), axis: axisAlign(HOT.inlet) },
  }),
];

/** mm by which the locating ring is let into the top clamp. */
export const RING_RECESS = 5;
