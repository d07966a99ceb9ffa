import { type Assembly, LANE_KEYS } from "@toolroom/assembly";
import { referencesIn } from "@toolroom/expressions";
import { frameOf, type Part, placePoint } from "@toolroom/model";
import { circuitId, type Side } from "../cooling/propose/zigzag.ts";

/** Where one of several like things is, in terms that a new size of insert or base leaves alone. */
export interface Place {
  at: number[];
  /** Degrees: the way that it faces. */
  bearing?: number;
  /** The faces that it is drilled from. */
  faces?: string;
}

/** A kind of thing of which a proposal makes as many as it needs. Each is a set of objects whose ids begin with its own. */
export interface Numbered {
  /** What its name begins with. */
  label: string;
  /** Whether a proposed part is the one that gives such a set its place. */
  is(part: Part): boolean;
  placeOf(part: Part, current: Assembly): Place;
  /** mm that it may move and still be the same one. Absent: a share of the product's size. */
  reach?: number;
  /** The set's id is that of this part's sub-assembly. */
  isGrouped?: boolean;
  /** What it is of no use without. The others stay for a person's sake when the proposal has none there. */
  serves?: "undercut" | "circuit";
}

/** mm. Pillars, stops and bolts stand on a grid of up to 10. */
const IN_THE_BASE = 15;
/** mm. Lines lie at least two diameters apart. */
const IN_A_CIRCUIT = 5;

const madeFrom =
  (...items: string[]) =>
  ({ item }: Part) =>
    items.some((each) => item === `generic/${each}`);

/** A proposal writes a place as a figure, or as one of the circuit's that people can drag. */
function figureIn(expression: string | undefined, current: Assembly): number {
  const figure = referencesIn(expression ?? "", "").find(({ id }) => current.object(id)?.type === "feature");
  return figure ? (current.value(figure.id, figure.key) ?? NaN) : Number(expression);
}

export const inPlan = ({ x, y }: { x: number; y: number }): Place => ({ at: [x, y] });

const onAxis: Numbered["placeOf"] = ({ mates: { axis } }, current) => ({
  at: [axis?.x, axis?.y].map((shift) => figureIn(shift, current)),
});

export const sideCorePlace = ({ bearing, tip, across, top }: Record<"bearing" | "tip" | "across" | "top", number>) => ({
  at: placePoint(frameOf([0, 0, 0], [0, 0, bearing]), [tip, across, top]),
  bearing,
});

const ofSideCore: Numbered["placeOf"] = ({ params }) => {
  const [bearing, tip, across, top] = ["bearing", "tip", "across", "top"].map((key) => Number(params[key]));
  return sideCorePlace({ bearing, tip, across, top });
};

const grouped = (label: string, item: string): Numbered => ({
  label,
  is: madeFrom(item),
  placeOf: ofSideCore,
  isGrouped: true,
  serves: "undercut",
});

export const ventPlace = ({ bearing, offset }: Record<"bearing" | "offset", number>): Place => ({
  at: [offset],
  bearing,
});

const letIn = (label: string, item: string): Numbered => ({
  label,
  is: madeFrom(`core-${item}`, `cavity-${item}`),
  placeOf: (part, current) => ({ ...onAxis(part, current), faces: current.item(part.item)?.cutFrom }),
});

const baffle = (side: Side, label: string): Numbered => ({
  label,
  is: (part) => madeFrom("baffle")(part) && (part.parent === "cavity-cooling") === (side === "cavity"),
  placeOf: onAxis,
  reach: IN_A_CIRCUIT,
  serves: "circuit",
});

const inBase = (label: string, is: Numbered["is"]): Numbered => ({ label, is, placeOf: onAxis, reach: IN_THE_BASE });

const bolt = (label: string, seat: string) =>
  inBase(label, (part) => madeFrom("puller-bolt")(part) && part.mates.seat?.targetMarker === seat);

/** `figure` is the circuit's for a drilling, which starts from the face `start`. Cooling lines start from `face`. */
export const drillingPlace = (face: string | undefined, start: string | undefined, figure: number): Place => ({
  at: [figure],
  faces: `${face} ${start}`,
});

/** The drillings in one insert that some figures of its circuit place. */
function drilling(side: Side, label: string, figures: string[]): Numbered {
  const circuit = circuitId(side);
  const keyOf = ({ mates: { axis } }: Part) =>
    referencesIn(`${axis?.x} + ${axis?.y}`, "").find(({ id, key }) => id === circuit && figures.includes(key))?.key;
  return {
    label,
    is: (part) => madeFrom("water-line")(part) && part.mates.axis?.targetMarker !== "back" && keyOf(part) !== undefined,
    placeOf(part, current) {
      const feature = current.object(circuit);
      const face = feature?.type === "feature" ? feature.choices.face : undefined;
      return drillingPlace(face, part.mates.axis?.targetMarker, current.value(circuit, keyOf(part) ?? "") ?? NaN);
    },
    reach: IN_A_CIRCUIT,
    serves: "circuit",
  };
}

/** By what their ids begin with. */
export const NUMBERED = {
  // These two are known by their ids, before their items are taken for those of the kinds below.
  "air-ejector": { label: "Venting ejector", is: ({ id }) => id.startsWith("air-ejector"), placeOf: onAxis },
  "air-pin": { ...letIn("Vent pin", "pin"), is: ({ id }) => id.startsWith("air-pin") },
  ejector: { label: "Ejector pin", is: madeFrom("ejector-pin", "stepped-ejector-pin"), placeOf: onAxis },
  blade: { label: "Ejector blade", is: madeFrom("ejector-blade"), placeOf: onAxis },
  sleeve: { label: "Ejector sleeve", is: madeFrom("ejector-sleeve"), placeOf: onAxis },
  "air-valve": { label: "Air valve", is: madeFrom("air-valve"), placeOf: onAxis },
  slide: {
    label: "Slide",
    is: madeFrom("slide-head", "side-core-pin"),
    placeOf: ofSideCore,
    isGrouped: true,
    serves: "undercut",
  },
  cylinder: {
    label: "Core pull",
    is: madeFrom("cylinder-head", "cylinder-core-pin"),
    placeOf: ofSideCore,
    isGrouped: true,
    serves: "undercut",
  },
  lifter: { label: "Lifter", is: madeFrom("lifter-blade", "lifter"), placeOf: ofSideCore, serves: "undercut" },
  "core-pin": letIn("Core pin", "pin"),
  "sub-insert": letIn("Sub-insert", "sub-insert"),
  unscrewing: grouped("Unscrewing core", "unscrewing-core"),
  ring: grouped("Turning ring", "turning-ring"),
  wedge: grouped("Collapsing core", "core-wedge"),
  // They belong to their wedge's set.
  segment: { label: "Segment", is: () => false, placeOf: ofSideCore },
  inner: { label: "Inner slide", is: madeFrom("inner-slide"), placeOf: ofSideCore, serves: "undercut" },
  loose: { label: "Loose insert", is: madeFrom("loose-insert"), placeOf: ofSideCore, serves: "undercut" },
  vent: {
    label: "Vent",
    is: madeFrom("vent"),
    placeOf: ({ params }) => ventPlace({ bearing: Number(params.bearing), offset: Number(params.offset) }),
  },
  pillar: inBase("Support pillar", madeFrom("support-pillar")),
  "stroke-stop": inBase("Stroke stop", madeFrom("stroke-stop")),
  "puller-bolt": bolt("Puller bolt", "bottom"),
  "stripper-bolt": bolt("Stripper bolt", "top"),
  latch: inBase("Latch", madeFrom("plate-latch")),
  baffle: baffle("core", "Baffle"),
  "cavity-baffle": baffle("cavity", "Cavity baffle"),
  "cavity-lane": drilling("cavity", "Cavity lane", LANE_KEYS),
  "core-lane": drilling("core", "Core lane", LANE_KEYS),
  "cavity-cross": drilling("cavity", "Cavity cross line", ["cross"]),
  "core-cross": drilling("core", "Core cross line", ["cross"]),
  "cavity-link": drilling("cavity", "Cavity link", ["link"]),
  "core-link": drilling("core", "Core link", ["link"]),
} satisfies Record<string, Numbered>;

export type NumberedKind = keyof typeof NUMBERED;
