import { ID, MOULD_ID, type NewObject } from "@toolroom/model";
import { axisAlign, mate, type NewPart, parameter, part, planeAlign } from "../../proposal/objects.ts";
import { AIR, coldGap, greatest, HOT, SWELL } from "./ids.ts";
import { inletParts, type Nozzle, nozzleParts, onNozzle } from "./nozzles.ts";

export interface HotHalf {
  objects: NewObject[];
  /** The least that it needs of the plate stack's values. */
  stack: Record<string, string>;
}

/** mm of the manifold plate under the nozzles' seats, which takes a water line; and of the top clamp over a pad or a cylinder. */
const [UNDER_SEATS, OVER_PADS, OVER_CYLINDERS] = [24, 40, 28];
/** mm: the widest pin that the smaller cylinder drives. */
const SMALL_PIN = 3;

const layout = (key: string) => `[${HOT.layout}]::${key}`;
const block = (key: string) => `[${HOT.manifold}]::${key}`;

const centred = (target: string, x = "0", y = "0") => ({
  across: planeAlign("mid_x", target, "mid_x", x),
  along: planeAlign("mid_y", target, "mid_y", y),
});

/** Behind each nozzle, to press it onto its seat against the melt and to back the cavity. A valve's cylinder does this too. */
function backing(nozzle: Nozzle, pin: number): NewPart {
  const of = (key: string) => `[${nozzle.id}]::${key}`;
  const mates = { seat: mate("bottom", HOT.manifold, "top"), axis: axisAlign(nozzle.id, { flip: true }) };
  const params = { air: AIR, gap: coldGap(`${block("thickness")} + ${of("head_height")}`) };
  if (nozzle.variant !== "valve")
    return onNozzle(nozzle, "manifold-pad", "Pressure pad", "manifold-pad", { params, mates });
  return onNozzle(nozzle, "valve-cylinder", "Valve cylinder", "valve-cylinder", {
    size: pin > SMALL_PIN ? "52" : "40",
    params: { ...params, pin: of("gate"), stroke: `ceil(${of("well")} + 2, 1)` },
    mates,
  });
}

const locator = (variant: string, name: string, x: string, y: string): NewPart =>
  part(`manifold-${variant}`, name, HOT.group, "manifold-locator", {
    variant,
    params: { air: AIR, ...(variant === "key" && { play: `ceil(1 + hypot(${x}, ${y}) * ${SWELL} / 100, 1)` }) },
    mates: { seat: mate("top", HOT.manifold, "bottom"), axis: axisAlign(HOT.plate, { x, y }) },
    place: { rz: `${x} == 0 ? 90 : 0` },
  });

/** What routes the channels from the gates' places, wherever the layout puts those. */
export function manifoldLayout(nozzles: Nozzle[]): NewObject {
  const most = (key: string) => greatest(nozzles.map(({ id }) => `[${id}]::${key}`));
  return {
    id: HOT.layout,
    type: "feature",
    kind: "manifold",
    name: "Manifold layout",
    parent: HOT.group,
    prefix: "hot",
    choices: Object.fromEntries(nozzles.map(({ fed, index }) => [`drop_${index + 1}`, fed[0].object.id])),
    params: {
      bore: `${most("bore")} + 1`,
      head: most("head"),
      pin: nozzles.some(({ variant }) => variant === "valve") ? most("gate") : "0",
    },
  };
}

/** Its channels, by size. `sets` is how many sizes the layout has. */
export const channelParts = (sets: number): NewObject[] =>
  Array.from({ length: sets }, (_, i) => i + 1).flatMap((n): NewObject[] => {
    const [pattern, when] = [`hot-channels-${n}`, `${layout("sets")} >= ${n}`];
    return [
      {
        ...{ id: pattern, type: "feature", kind: "manifold_runs", name: `Manifold channels ${n}` },
        ...{ parent: HOT.layout, prefix: `hc${n}`, when },
        params: { set: String(n), z: `${block("bottom_z")} + ${layout("low")}` },
      },
      part(`hot-channel-${n}`, `Hot channel ${n}`, HOT.group, "hot-channel", {
        ...{ pattern, when },
        params: { d: `[${pattern}]::d`, L: `[${pattern}]::length` },
        mates: { axis: axisAlign(MOULD_ID), level: mate("back", MOULD_ID, "parting") },
      }),
    ];
  });

/** A block in a plate of its own, between the A plate and the top clamp, less its channels. `pinOf` gives a valve pin's mm. */
export function manifoldHalf(nozzles: Nozzle[], pinOf: (nozzle: Nozzle) => number): HotHalf {
  const backings = nozzles.map((nozzle) => backing(nozzle, pinOf(nozzle)));
  const cylinders = backings.filter((_, i) => nozzles[i].variant === "valve").map(({ id }) => `[${id}]::height`);
  const mounting = {
    seat: mate("back", HOT.manifold, "bottom"),
    melt: `${layout("low")} + d / 2`,
    pin: `${block("thickness")} + ${AIR} + 10`,
  };
  const inlet = { reach: `at_z - ${block("top_z")}`, P: layout("inlet"), d: "max(32, P + 12)" };
  const heads = greatest(nozzles.map(({ id }) => `[${id}]::head_height`));
  return {
    objects: [
      parameter("hot_air_gap", "10"),
      manifoldLayout(nozzles),
      part(HOT.plate, "Manifold plate", ID.fixedHalf, "plate", {
        material: "1.2312",
        params: { thickness: "[plate-stack]::manifold", width: "[base]::width", length: "[base]::length" },
        mates: { face: mate("bottom", ID.aPlate, "top"), ...centred(ID.aPlate) },
      }),
      part(HOT.manifold, "Manifold", HOT.group, "manifold", {
        params: {
          ...Object.fromEntries(["width", "length", "thickness", "drops"].map((key) => [key, layout(key)])),
          ...{ air: AIR, swell: SWELL, rise: "[process]::melt - 20" },
        },
        mates: {
          seat: mate("bottom", HOT.plate, "top", "-thickness - air"),
          ...centred(HOT.plate, layout("x"), layout("y")),
        },
      }),
      ...nozzles.flatMap((nozzle) => nozzleParts(nozzle, mounting)),
      ...backings,
      ...inletParts(
        { params: { ...inlet, gap: coldGap(`reach + ${block("thickness")}`) } },
        `${block("bottom_z")} + ${layout("high")}`,
      ),
      locator("centre", "Centre pad", "0", "0"),
      locator("key", "Manifold key", layout("key_x"), layout("key_y")),
    ],
    stack: {
      top: cylinders.length > 0 ? `${greatest(cylinders)} + ${OVER_CYLINDERS}` : String(OVER_PADS),
      manifold: `${AIR} + ${layout("thickness")} + ${heads} + ${UNDER_SEATS}`,
    },
  };
}
