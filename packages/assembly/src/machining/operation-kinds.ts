import { FACES, type MillKind, type OperationKindName, type ParamSpec } from "@toolroom/model";
import { length, type ParamSpecs } from "../params.ts";

export interface ChoiceSpec {
  label: string;
  /** By value, what people read. The first is the default. */
  options: Record<string, string>;
}

/** What people can set on one kind of operation. */
export interface OperationSpec {
  label: string;
  /** One line on what it is for. */
  about: string;
  /** The end mills that it can use, the usual one first. None if it takes its tools from the holes. */
  shapes?: MillKind[];
  params: ParamSpecs;
  choices?: Record<string, ChoiceSpec>;
}

const upTo = (spec: ParamSpec, max: string): ParamSpec => ({ ...spec, max });
const share = (label: string, initial: string, min: number, max: string): ParamSpec => ({
  ...upTo(length(label, 0, min, 0), max),
  default: initial,
});
const degrees = (label: string, initial: number, min: number, max: number): ParamSpec => ({
  ...length(label, initial, min, max),
  unit: "°",
});
const diameters = (label: string, initial: number, min: number): ParamSpec => ({
  ...length(label, initial, min, 100),
  unit: "",
});

const cutter = (initial: number) => length("Cutter Ø", initial, 1, 32);
const ball = (initial: number) => length("Ball Ø", initial, 0.5, 20);
const tolerance = length("Tolerance", 0.01, 0.002, 0.02);
const rest = share("Only steel over", "0", 0, "diameter / 4");
const allowance = length("Allowance", 0.2, 0, 3);
const wallAllowance = length("Wall allowance", 0.2, 0, 3);
const entry = { label: "Entry", options: { helix: "Helix", ramp: "Ramp" } };

export const CORNER = share(
  "Corner radius",
  "diameter >= 10 ? 1 : diameter >= 4 ? 0.5 : diameter >= 2 ? 0.2 : 0.1",
  0.05,
  "diameter / 4",
);
export const THICKNESS = share("Plastic thickness", "0", 0, "diameter / 2 - 0.1");

export const SIDE: ChoiceSpec = {
  label: "From",
  options: {
    main: "Moulding side",
    all: "Every side",
    others: "The other sides",
    ...Object.fromEntries(FACES.map((face) => [face, `The ${face}`])),
    tilted: "A sine plate",
  },
};
export const REACH: ChoiceSpec = {
  label: "Past the reach",
  options: { report: "Go on", stop: "Leave the steel" },
};

export const OPERATIONS: Record<OperationKindName, OperationSpec> = {
  rough: {
    label: "Roughing",
    about: "Clears the block level by level.",
    shapes: ["bull", "flat"],
    params: { diameter: cutter(10), stepdown: upTo(length("Stepdown", 1, 0.05, 0), "diameter"), allowance },
    choices: { entry },
  },
  rest: {
    label: "Rest roughing",
    about: "Clears what larger cutters left.",
    shapes: ["bull", "flat"],
    params: { diameter: cutter(4), stepdown: share("Stepdown", "diameter / 8", 0.05, "diameter"), allowance },
    choices: { entry },
  },
  pocket: {
    label: "Pockets",
    about: "Clears what is left of each pocket, and finishes its floor.",
    shapes: ["flat", "bull"],
    params: {
      diameter: cutter(16),
      stepdown: share("Stepdown", "diameter / 5", 0.05, "diameter"),
      allowance: wallAllowance,
    },
    choices: { entry },
  },
  flats: {
    label: "Flats",
    about: "Finishes level faces that have been roughed.",
    shapes: ["flat", "bull"],
    params: { diameter: cutter(6), allowance: wallAllowance },
  },
  profile: {
    label: "Profile",
    about: "Finishes upright walls down to their foot.",
    shapes: ["flat", "bull"],
    params: {
      diameter: cutter(8),
      stepdown: share("Stepdown", "diameter / 2", 0.05, "2 * diameter"),
      steep: degrees("Steeper than", 80, 5, 89),
      tolerance,
      rest,
    },
  },
  waterline: {
    label: "Waterline",
    about: "Finishes steep walls in level passes.",
    shapes: ["ball", "bull", "flat"],
    params: {
      diameter: length("Cutter Ø", 6, 0.5, 32),
      stepdown: share("Stepdown", "floor(2 * sqrt(0.005 * diameter), 0.01)", 0.02, "diameter / 2"),
      steep: degrees("Steeper than", 40, 5, 89),
      tolerance,
      rest,
    },
  },
  finish: {
    label: "Parallel finishing",
    about: "Finishes with a ball in straight passes.",
    shapes: ["ball"],
    params: {
      diameter: ball(6),
      stepover: upTo(length("Stepover", 0.3, 0.02, 0), "diameter / 2"),
      scallop: length("Scallop height", 0.005, 0.0005, 0.06),
      angle: degrees("Direction from X", 45, -360, 360),
      tolerance,
      rest,
    },
    choices: { spacing: { label: "Spaced by", options: { stepover: "Stepover", scallop: "Scallop height" } } },
  },
  pencil: {
    label: "Pencil",
    about: "Runs a ball along inside corners.",
    shapes: ["ball"],
    params: { diameter: ball(2), angle: degrees("Corners over", 25, 10, 89), tolerance, rest },
  },
  drill: {
    label: "Drilling",
    about: "Drills the holes that parts and features cut, and pecks the deep ones.",
    params: { deep: diameters("Peck past, × Ø", 4, 0), peck: diameters("Each peck, × Ø", 1.5, 0.1) },
  },
  bore: { label: "Boring", about: "Mills counterbores, tapers and wide holes on a helix.", params: {} },
  ream: { label: "Reaming", about: "Reams the holes that have a fit.", params: {} },
  tap: { label: "Tapping", about: "Taps the holes that have a thread.", params: {} },
  spark: {
    label: "Electrodes",
    about: "Makes electrodes for the steel that no cutter reaches.",
    params: {
      rest: length("Only steel over", 0.5, 0.1, 5),
      gap: length("Spark gap", 0.05, 0, 0.4),
      shrink: { ...length("Shrink factor", 0, -5, 5), unit: "%" },
      diameter: length("Ball Ø", 2, 1, 6),
    },
  },
  wire: {
    label: "Wire EDM",
    about: "Cuts square fits that go right through, and leaning slots.",
    params: { wire: length("Wire Ø", 0.25, 0.1, 0.33) },
  },
};
