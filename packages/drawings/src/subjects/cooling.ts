import { convexHull, meshBox, placeMesh } from "@toolroom/geometry";
import { type Circuit, formatNumber, LOOKS, type Mark, placePoint, unionBox, type Vec3 } from "@toolroom/model";
import { addOrdinates, coordinate } from "../marks/ordinates.ts";
import type { Pad } from "../marks/pad.ts";
import { centreOf } from "../plane.ts";
import { axisOf } from "../projection/looks.ts";
import type { Solid } from "../projection/solids.ts";
import type { Subject, View } from "../subject.ts";
import { ORIGIN, placedBox } from "./assembly.ts";
import { readableScale } from "./scale.ts";

export interface Named {
  name: string;
  solid: Solid;
}

export interface CircuitToDraw extends Circuit {
  /** Each is drilled along its own Z. */
  lines: Named[];
  /** Where hoses go on. */
  ports: Named[];
  /** Plugs, baffles and seals. */
  fittings: Solid[];
  /** The steel that it runs through. */
  hosts: Solid[];
}

const SIDE_NAMES = { cavity: "Cavity side", core: "Core side" };

function endsOf({ mesh, frame }: Solid): Vec3[] {
  const { min, max } = meshBox(mesh);
  return [min[2], max[2]].map((z) => placePoint(frame, [0, 0, z]));
}

/** A drilling is convex, so its hull is its outline. */
function tinted(pad: Pad, { mesh, frame }: Solid): Mark {
  const { positions: p } = placeMesh(mesh, frame);
  const points = Array.from({ length: p.length / 3 }, (_, i) => pad.at([p[i * 3], p[i * 3 + 1], p[i * 3 + 2]]));
  return { kind: "fill", layer: "tint", loops: [convexHull(points).map((i) => points[i])] };
}

const pointText = (point: Vec3) => point.map((mm) => coordinate(Number(mm.toFixed(2)))).join(", ");

/** Each side's water from the nozzle's side and from the front, within the outline of its steel. */
export function coolingSubject(circuits: CircuitToDraw[]): Subject {
  const tagged = circuits.map((circuit, i) => ({
    ...circuit,
    number: i + 1,
    lines: circuit.lines.map((each, k) => ({ ...each, tag: `${i + 1}.${k + 1}` })),
  }));
  const shownBy = (own: typeof tagged) => ({
    solids: own.flatMap(({ lines, ports, fittings }) => [
      ...[...lines, ...ports].map(({ solid }) => solid),
      ...fittings,
    ]),
    context: [...new Set(own.flatMap(({ hosts }) => hosts))],
    layer: "water" as const,
  });
  const views = (["cavity", "core"] as const).flatMap((side): View[] => {
    const own = tagged.filter((circuit) => circuit.side === side);
    if (own.length === 0) return [];
    const shown = shownBy(own);
    const [box, steel] = [[...shown.solids, ...shown.context], shown.context].map((all) =>
      unionBox(all.map(placedBox)),
    );
    const dress: View["dress"] = (pad) => {
      const lines = own.flatMap((circuit) => circuit.lines);
      for (const { solid } of lines) pad.add([tinted(pad, solid)]);
      if (pad.look === "isometric") return;
      const along = (axis: number) =>
        lines.map(({ solid }) => endsOf(solid)).filter(([a, b]) => Math.abs(a[axis] - b[axis]) < 1e-3);
      const hasRoom = (axis: number) => new Set(along(axis).map(([a]) => a[axis].toFixed(2))).size <= 16;
      addOrdinates(pad, ORIGIN, (axis) => [
        ...(shown.context.length > 0 ? [steel.min, steel.max].map((corner) => ({ at: corner[axis] })) : []),
        ...(hasRoom(axis) ? along(axis).map(([a]) => ({ at: Number(a[axis].toFixed(2)) })) : []),
      ]);
      if (axisOf(pad.look, 2)?.axis !== 2) return;
      for (const { number, ports } of own)
        for (const { name, solid } of ports) pad.tag(`${number}: ${name}`, centreOf(pad.rectAround(placedBox(solid))));
      for (const { tag, solid } of lines) pad.tag(tag, centreOf(pad.rectAround(placedBox(solid))));
    };
    return [
      { ...shown, box, dress, id: side, label: `${SIDE_NAMES[side]}, from the nozzle`, look: "top" },
      {
        ...shown,
        box,
        dress,
        id: `${side}-front`,
        linesUpWith: side,
        label: `${SIDE_NAMES[side]}, from the front`,
        look: "front",
      },
      {
        ...shown,
        box: unionBox(shown.solids.map(placedBox)),
        dress,
        context: undefined,
        id: `${side}-isometric`,
        label: `${SIDE_NAMES[side]}, water alone`,
        look: "isometric",
      },
    ];
  });
  const all = shownBy(tagged);
  const box = unionBox([...all.solids, ...all.context].map(placedBox));
  const numbers = (...titles: string[]) => titles.map((title) => ({ title, isNumber: true }));
  return {
    id: ":cooling",
    title: "Cooling diagram",
    facts: [
      ["Circuits", String(circuits.length)],
      ["Hose connections", String(circuits.flatMap(({ ports }) => ports).length)],
    ],
    box,
    datum: ORIGIN,
    leastScale: readableScale(box, 115, tagged.flatMap(({ lines }) => lines).length),
    views: views.toSorted((a, b) => LOOKS.indexOf(a.look) - LOOKS.indexOf(b.look)),
    added: all,
    landmarks: all.solids.map((solid) => ({ key: solid.id, box: placedBox(solid) })),
    tables: [
      {
        id: "circuits",
        title: "Circuits",
        columns: [
          ...numbers("Circuit"),
          { title: "Side" },
          ...numbers("Least Ø", "Flow length", "Turns"),
          { title: "Hoses", most: 80 },
        ],
        groups: tagged.map(({ number, side, diameter, length, turns, ports }) => [
          [
            ...[number, side, formatNumber(diameter), Math.round(length), turns].map(String),
            ports.map(({ name }) => name).join(", "),
          ],
        ]),
      },
      {
        id: "drillings",
        title: "Drillings",
        columns: [
          { title: "Line" },
          { title: "Name", most: 50 },
          ...numbers("Ø"),
          { title: "From X, Y, Z" },
          { title: "To X, Y, Z" },
        ],
        groups: tagged.flatMap(({ lines }) =>
          lines.map(({ tag, name, solid }) => [
            [tag, name, formatNumber(2 * meshBox(solid.mesh).max[0]), ...endsOf(solid).map(pointText)],
          ]),
        ),
      },
    ],
    notes: [
      "X and Y are from the mould's centre, and Z from the main parting level. A drilling ends at its point.",
      "Drill to the part drawings, which give each line with its plug. Pressure-test every circuit before assembly.",
    ],
  };
}
