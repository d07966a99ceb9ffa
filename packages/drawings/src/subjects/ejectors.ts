import { meshBox } from "@toolroom/geometry";
import { boxSize, formatNumber, unionBox } from "@toolroom/model";
import { centreMark } from "../marks/basic.ts";
import { addOrdinates, coordinate } from "../marks/ordinates.ts";
import type { Solid } from "../projection/solids.ts";
import type { Subject, View } from "../subject.ts";
import { ORIGIN, placedBox } from "./assembly.ts";
import type { Named } from "./cooling.ts";
import { readableScale } from "./scale.ts";

export interface EjectorToDraw extends Named {
  code: string;
  /** Across the part of it that meets the product. */
  width: number;
  tip: string;
}

/** `context` is the steel that they stand in. `stroke` is in millimetres. */
export function ejectorSubject(ejectors: EjectorToDraw[], context: Solid[], stroke?: number): Subject {
  const solids = ejectors.map(({ solid }) => solid);
  const box = unionBox([...solids, ...context].map(placedBox));
  const dress: View["dress"] = (pad) => {
    addOrdinates(pad, ORIGIN, (axis) => [{ at: box.min[axis] }, { at: box.max[axis] }]);
    for (const { solid, width } of ejectors) pad.add(centreMark(pad.at(solid.frame.origin), (width * pad.scale) / 2));
    for (const [i, { solid, width }] of ejectors.entries())
      pad.tag(`E${i + 1}`, pad.at(solid.frame.origin), (width * pad.scale) / 2);
  };
  return {
    id: ":ejectors",
    title: "Ejector table",
    facts: [
      ["Ejectors and pins", String(ejectors.length)],
      ["Ejector stroke", stroke === undefined ? "" : `${formatNumber(stroke, 1)} mm`],
    ],
    box,
    datum: ORIGIN,
    leastScale: readableScale(box, 160, ejectors.length * 2),
    views: [{ id: "plan", label: "Ejectors with their heads, from the parting", look: "top", solids, context, dress }],
    added: { solids, context },
    landmarks: solids.map((solid) => ({ key: solid.id, box: placedBox(solid) })),
    tables: [
      {
        id: "ejectors",
        title: "Ejectors",
        columns: [
          ...["No.", "Name", "Order"].map((title) => ({ title, most: 50 })),
          ...["X", "Y", "Cut to", "Tip at Z"].map((title) => ({ title, isNumber: true })),
          { title: "Tip" },
        ],
        groups: ejectors.map(({ name, code, solid, tip }, i) => {
          const [x, y] = solid.frame.origin;
          const figures = [x, y, boxSize(meshBox(solid.mesh))[2], placedBox(solid).max[2]];
          return [[`E${i + 1}`, name, code, ...figures.map(coordinate), tip]];
        }),
      },
    ],
    notes: [
      "X and Y are from the mould's centre, and Z from the main parting level, with the ejectors at rest.",
      "Lengths are overall, from the back of the head to the highest point. Grind a shaped tip to the 3D model.",
      "Mark each ejector and its seat with its number.",
    ],
  };
}
