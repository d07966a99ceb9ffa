import { ID, MOULD_ID, type NewObject } from "@toolroom/model";
import { axisAlign, part, planeAlign } from "../../proposal/objects.ts";
import { AIR, HOT } from "./ids.ts";

/** mm: the width of the slot that all the leads leave a manifold's pocket by. */
export const WIRE_SLOT = 30;

const of = (key: string) => `[${HOT.manifold}]::${key}`;
const FLOOR = `${of("bottom_z")} - ${AIR}`;

/** Grooves along the pocket's floor, beside the nozzles, and one across its end. `end` is 1 or −1 along Y. */
function grooves(end: number): NewObject[] {
  const groove = (id: string, name: string, side: string, x: string, y: string) =>
    part(id, name, HOT.group, "hot-wires", {
      params: { L: `${of(side)} + 2 * ${AIR} - ${side === "width" ? 24 : 8}` },
      mates: { level: planeAlign("top", MOULD_ID, "parting", FLOOR), axis: axisAlign(MOULD_ID, { x, y }) },
    });
  const across = `${of("at_y")} + (${end}) * (${of("length")} / 2 + ${AIR} - 6)`;
  const along = groove("hot-wires", "Nozzle leads", "length", "0", of("at_y"));
  return [
    {
      id: "hot-grooves",
      type: "feature",
      kind: "wire_grooves",
      name: "Wire grooves",
      parent: HOT.layout,
      prefix: "hw",
    },
    { ...along, pattern: "hot-grooves" },
    { ...groove("hot-loom", "Wiring loom", "width", of("at_x"), across), place: { rz: "90" } },
  ];
}

/** The connector box, on the end of the mould that is up in the press, and the ways of the leads to it. */
export function wiring(hasManifold: boolean, end: number): NewObject[] {
  const plate = hasManifold ? HOT.plate : ID.topClamp;
  const params = hasManifold
    ? {
        // Each nozzle, the inlet, and the manifold in two.
        zones: `${of("drops")} + 3`,
        start: `(${end}) * ${of("at_y")} + ${of("length")} / 2 + ${AIR} - 6`,
        slot: String(WIRE_SLOT),
        depth: `at_z - (${FLOOR}) + 10`,
      }
    : { zones: "2", start: "0", slot: "14", depth: "at_z - [nozzle]::at_z + slot + 1" };
  return [
    ...(hasManifold ? grooves(end) : []),
    part("hot-connector", "Connector box", HOT.group, "hot-connector", {
      // A slot in the top clamp would run through the locating ring's seat.
      variant: hasManifold ? "slot" : "bore",
      params: { ...params, edge: `[${plate}]::length / 2` },
      mates: { level: planeAlign("top", MOULD_ID, "parting", `[${plate}]::top_z`), axis: axisAlign(MOULD_ID) },
      place: { rz: end > 0 ? "0" : "180" },
    }),
  ];
}
