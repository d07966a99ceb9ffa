import { ID } from "@toolroom/model";
import { axisAlign, type NewPart, part, planeAlign } from "../../proposal/objects.ts";
import { hotRunner } from "../runners/hot-runner.ts";
import { type Gate, type GateKind, idFor, MOST_GATES, nameFor, placeOf, times, tipOf } from "./gate.ts";

/** The hole in the cavity under a hot nozzle. `land` is its mm on a level face; on a slope it grows, to keep steel on the high side. */
export function nozzleGate({ kind, index, share }: Gate, d: string, land: number): NewPart {
  const [x, y] = placeOf(index);
  return part(idFor("gate", index), nameFor(kind.label, index), ID.fixedHalf, `${kind.name}-gate`, {
    params: {
      d,
      L: "at_z - cavity_z(at_x, at_y, d)",
      land: `min(6, round(${land} + 2 * (cavity_z(at_x, at_y, 0) - cavity_z(at_x, at_y, d)), 0.1))`,
      shot: times(share, "[product]::mass"),
    },
    mates: { seat: planeAlign("back", ID.aPlate, "top"), axis: axisAlign(ID.cavityInsert, { x, y, flip: true }) },
  });
}

export const hotTip: GateKind = {
  name: "hot-tip",
  label: "Hot tip",
  runner: hotRunner,
  most: MOST_GATES,
  pitch: 46,
  spots: () => [[14, 8, 5], [2]],
  figures: ["d"],
  parts: (gate) => [nozzleGate(gate, `max(0.8, ${tipOf(gate)})`, 0.6)],
};
