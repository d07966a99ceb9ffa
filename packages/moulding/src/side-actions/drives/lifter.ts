import type { Assembly, Instance } from "@toolroom/assembly";
import { add, formatNumber, ID, type NewObject, scale, toRadians, type Vec3 } from "@toolroom/model";
import { axisAlign, mate, type NewPart, numbers, onInserts, part, planeAlign } from "../../proposal/objects.ts";
import { handOf } from "../action.ts";
import { type SideCorePosition, strip } from "../position.ts";
import type { Drive, Leaving, Movement } from "./drive.ts";

/** Degrees. The proposal gives a lifter stroke enough for this. */
const STEEPEST = 12;
/** mm of a cylinder behind its rod. */
export const CYLINDER_FLOOR = 6;

/** As the catalogue's lifter blade names them. `travel` is level, and heights are measured out of its own half. */
export interface LifterPosition extends SideCorePosition {
  /** 1 in the fixed half. */
  fixed: number;
  /** Degrees by which it sinks away from the product as it leaves; negative if it climbs. */
  dip: number;
  /** The height at which the head starts and the blade ends. */
  sill: number;
  /** The X of the head's front, and the heights between which a nose reaches on to the tip. */
  shoulder: number;
  lip: number;
  brow: number;
  /** mm by which the nose's foot is narrower than the head, on its −Y and its +Y side. */
  inset_1: number;
  inset_2: number;
  /** Of its blade, along X. */
  thickness: number;
  /** mm at the top of its head over which its back does not lean, so that it can enter the other half. Absent: as the catalogue has it. */
  upright?: number;
  /** mm of the insert that guide its blade. Absent: as the catalogue has it. */
  guide?: number;
  /** In the moving half, the ejector stroke that it was planned for. A longer one stands it more upright. */
  stroke: number;
  /** In the fixed half, the thickness of A plate that holds its cylinder. */
  plate?: number;
}

type Course = Pick<LifterPosition, "travel" | "dip" | "stroke">;

const tan = (degrees: number) => Math.tan(toRadians(degrees));

/** The least stroke for a travel. */
export const strokeFor = ({ travel, dip }: Omit<Course, "stroke">): number =>
  travel / tan(STEEPEST) + travel * tan(dip);

/** The tangent of its blade's angle, which the catalogue rounds up by 0.1° at most. */
export const leanOf = ({ travel, dip, stroke }: Course): number => travel / (stroke - travel * tan(dip)) + tan(0.1);

/** The X that the back of its head has reached at the end of its stroke. */
export function reachOf(position: LifterPosition): number {
  const { shoulder, thickness, top, sill, travel } = position;
  return shoulder + thickness + (top - sill) * leanOf(position) + travel;
}

/** Those that shape the steel at the product. A nose's are left out where they can follow the head as a person resizes it. */
export function headFigures(position: LifterPosition): Record<string, number> {
  const { bearing, across, width, tip, shoulder, thickness, top, sill, lip, brow, inset_1, inset_2 } = position;
  const nose = { ...(lip > sill && { lip }), ...(brow < top && { brow }), inset_1, inset_2 };
  return {
    bearing,
    across,
    width,
    tip,
    shoulder,
    thickness,
    top,
    sill,
    ...nose,
    dip: position.dip,
    least: position.travel,
  };
}

function blade(id: string, name: string, position: LifterPosition, follows: Record<string, string>): NewPart {
  const { fixed, stroke, guide, upright } = position;
  return part(id, name, fixed ? "fixed-half" : "ejection", "lifter-blade", {
    ...onInserts(),
    params: {
      ...numbers({ ...headFigures(position), fixed, stroke, ...(guide && { guide }), ...(upright && { upright }) }),
      ...follows,
    },
  });
}

/** The rod in whose T-slot a blade's foot slides. `height` is that of the foot above the rod's back. */
function rod(id: string, name: string, parent: string, height: string, mates: NewPart["mates"]): NewPart {
  const shared = ["cap", "stroke", "run", "dip", "blade", "step", "notch"].map((key) => [key, `[${id}]::${key}`]);
  return part(`${id}-rod`, `${name} rod`, parent, "lifter-rod", {
    params: { ...Object.fromEntries(shared), d: `[${id}]::rod`, height },
    mates: { ...mates, along: planeAlign("mid_x", id, "foot") },
  });
}

const onEjectorPlate = (id: string, name: string, position: LifterPosition): NewObject[] => [
  blade(id, name, position, { stroke: `[${ID.ejectorStroke}]::value`, under: `-[${ID.coreInsert}]::height` }),
  rod(id, name, "ejection", `[${id}]::at_z + [${id}]::pivot - [${ID.ejectorPlate}]::top_z`, {
    seat: mate("back", ID.ejectorPlate, "top"),
    across: planeAlign("mid_y", id, "middle"),
  }),
];

/** Its rod is the piston of a cylinder in the back of the A plate, which keeps it on the product as the halves part. */
const onCylinder = (id: string, name: string, position: LifterPosition): NewObject[] => [
  blade(id, name, position, { under: `-[${ID.cavityInsert}]::height` }),
  rod(id, name, "fixed-half", `[${ID.aPlate}]::top_z - ${CYLINDER_FLOOR} - [${id}]::at_z + [${id}]::pivot`, {
    seat: planeAlign("back", ID.aPlate, "top", `-${CYLINDER_FLOOR}`),
    across: mate("mid_y", id, "middle"),
  }),
  part(`${id}-cylinder`, `${name} cylinder`, "fixed-half", "lifter-cylinder", {
    params: { d: `[${id}]::rod`, stroke: `[${id}]::stroke` },
    mates: { seat: planeAlign("back", ID.aPlate, "top"), axis: axisAlign(`${id}-rod`) },
  }),
];

function leaving(value: (key: string) => number): Required<Omit<Leaving, "turn">> {
  const [dip, out] = [toRadians(value("dip")), value("fixed") ? -1 : 1];
  const direction: Vec3 = [Math.cos(dip), 0, 0 - out * Math.sin(dip)];
  return { half: out > 0 ? "core" : "cavity", direction, rise: out * value("stroke") };
}

/** A side core's rod, in every cavity. */
export const matedTo = ({ instances }: Assembly, { object: { id } }: Instance): Instance[] =>
  instances.filter(({ object }) => Object.values(object.mates).some(({ target }) => target === id));

function movementsOf(assembly: Assembly, sideCore: Instance, isEjected: boolean): Movement[] {
  const { id } = sideCore.object;
  const value = (key: string) => assembly.value(id, key) ?? 0;
  const [{ half, direction }, own] = [leaving(value), value("stroke")];
  const way = add(scale(sideCore.frame.x, handOf(assembly, sideCore) * direction[0]), [0, 0, direction[2]]);
  const drift = scale(way, value("travel") / (own || 1));
  if (half === "core") {
    const shift: Movement["shift"] = ({ stroke }) => scale(add(drift, [0, 0, 1]), stroke);
    const isWhole = (stroke: number) => Math.abs(own - stroke) < 1e-6;
    return [{ sideCore, parts: isEjected ? [sideCore] : [], shift, between: [], isWhole }];
  }
  const carried: Movement["shift"] = ({ parting }) => [0, 0, Math.max(0, parting - own)];
  const common = { sideCore, between: [0, own], isWhole: () => true, standsOut: own };
  return [
    { ...common, parts: [sideCore], shift: (state) => add(carried(state), scale(drift, Math.min(own, state.parting))) },
    { ...common, parts: matedTo(assembly, sideCore), shift: carried },
  ];
}

/** A leaning blade that comes out of its half with the product, and so moves sideways. Nothing of that half may lie over it. */
export const lifter: Drive<LifterPosition> = {
  leaving,
  isFromOutside: false,
  ground: (_, position) => [strip({ ...position, width: position.width + 1 }, position.tip, reachOf(position) + 0.3)],
  trial: (position, _, { min, max }) =>
    blade("trial", "", position, { under: formatNumber(position.fixed ? -max[2] : min[2]) }),
  propose: (id, name, position) => (position.fixed ? onCylinder : onEjectorPlate)(id, name, position),
  requires: (positions) => ({
    stroke: formatNumber(Math.max(0, ...positions.filter(({ fixed }) => !fixed).map(strokeFor))),
    aPlate: Math.max(...positions.map(({ plate = 0 }) => plate)),
  }),
  movements: (assembly, blades, groupOf) =>
    blades.flatMap((each) => movementsOf(assembly, each, groupOf(each) === "ejection")),
};
