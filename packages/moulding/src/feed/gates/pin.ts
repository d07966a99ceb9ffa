import { ID } from "@toolroom/model";
import { axisAlign, part, planeAlign } from "../../proposal/objects.ts";
import { threePlate } from "../runners/three-plate.ts";
import { type GateKind, idFor, MOST_GATES, nameFor, placeOf, tipOf } from "./gate.ts";

export const pin: GateKind = {
  name: "pin",
  label: "Pin gate",
  runner: threePlate,
  most: MOST_GATES,
  spots: () => [[5, 3], [0.5]],
  figures: ["d"],
  parts(gate) {
    const { index } = gate;
    const [id, [x, y]] = [idFor("gate", index), placeOf(index)];
    return [
      part(id, nameFor("Pin gate", index), ID.fixedHalf, "pin-gate", {
        params: { d: tipOf(gate), L: "at_z - cavity_z(at_x, at_y, d)" },
        mates: {
          seat: planeAlign("back", ID.aPlate, "top"),
          axis: axisAlign(ID.cavityInsert, { x, y, flip: true }),
        },
      }),
      part(idFor("runner-puller", index), nameFor("Runner puller", index), ID.fixedHalf, "runner-puller", {
        size: "4",
        params: { seat: "[top-clamp]::thickness - 6", L: "at_z - [a-plate]::top_z" },
        mates: { seat: planeAlign("back", ID.topClamp, "top"), axis: axisAlign(id) },
      }),
    ];
  },
};
