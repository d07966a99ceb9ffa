import { type Face, formatNumber, ID, type NewObject } from "@toolroom/model";
import type { Matcher } from "../../proposal/matching.ts";
import { drillingPlace } from "../../proposal/numbered.ts";
import { axisAlign, mate, type NewPart, numbers, part, perCavity, planeAlign } from "../../proposal/objects.ts";
import { boreLength } from "../bore.ts";
import type { Side } from "../sides.ts";
import { isShared, SUPPLY_DEPTH, type SupplyLine } from "./supply-lines.ts";
import { baffleKind, CircuitAxes, circuitId, OVERRUN, type Zigzag } from "./zigzag.ts";

const NAMES = { cavity: "Cavity", core: "Core" };

/** A drilling from a face of its host, shifted from that face's middle. */
const drilled = (host: string, face: string, shift: Partial<Record<"x" | "y" | "z", string>>): NewPart["mates"] => ({
  mouth: planeAlign("mouth", host, face),
  axis: { kind: "axis_align", marker: "axis", target: host, targetMarker: face, flip: true, ...shift },
});

/** The circuit's figures, and the drillings, plugs, baffles and O-rings of one insert that follow them. */
export function proposeZigzag(side: Side, zigzag: Zigzag, matcher: Matcher): NewObject[] {
  const { line, face, coolingLines, baffles } = zigzag;
  const [id, name, insert, group] = [circuitId(side), NAMES[side], ID[`${side}Insert`], `${side}-cooling`];
  const of = (key: string) => `[${id}]::${key}`;
  const { along, sign } = new CircuitAxes(face, [0, 0, 0]);
  const [u, v] = along === 1 ? (["x", "y"] as const) : (["y", "x"] as const);
  const [width, length] = (along === 1 ? ["width", "length"] : ["length", "width"]).map((key) => `[${insert}]::${key}`);
  const level = `[product]::${side === "cavity" ? "above" : "below"} + ${of("depth")}`;
  const z = side === "cavity" ? `${level} - [${insert}]::height / 2` : `[${insert}]::height / 2 - (${level})`;
  /** The coordinate that lies a distance from the cooling lines' own face (+1), or from the opposite one (−1). */
  const from = (end: number, distance: string) =>
    end * sign > 0 ? `${length} / 2 - ${distance}` : `${distance} - ${length} / 2`;
  const water = (id: string, label: string, L: string, mates: NewPart["mates"], overrun = ` + ${OVERRUN}`) =>
    part(id, `${name} ${label}`, group, "water-line", {
      params: { d: of("d"), L: L + overrun },
      mates,
    });
  const plugged = (drilling: NewPart): NewPart[] => [
    drilling,
    part(`${drilling.id}-plug`, `${drilling.name} plug`, group, "cooling-plug", {
      size: line.size,
      mates: { seat: planeAlign("back", drilling.id, "mouth"), axis: axisAlign(drilling.id) },
    }),
  ];
  const [low, high]: Face[] = along === 1 ? ["left", "right"] : ["front", "rear"];
  const across = (id: string, label: string, start: Face, coolingLine: number, at: string) =>
    plugged(
      water(
        id,
        label,
        `${width} / 2 ${start === low ? "+" : "-"} ${of(`lane_${coolingLine}`)}`,
        drilled(insert, start, { [v]: at, z }),
      ),
    );
  const last = coolingLines.length;
  /** In a drilling from the low side, half way between every other pair of lanes from `first` on. */
  const stoppers = (drilling: string, label: string, first: number, end: number) =>
    coolingLines.flatMap((_, lane) => {
      if (lane < first || lane >= end || (lane - first) % 2 > 0) return [];
      const between = `${width} / 2 + (${of(`lane_${lane}`)} + ${of(`lane_${lane + 1}`)}) / 2`;
      return part(`${drilling}-stopper-${lane}`, `${name} ${label} stopper ${lane}`, group, "water-stopper", {
        params: { d: of("d") },
        mates: { seat: planeAlign("middle", drilling, "mouth", `-(${between})`), axis: axisAlign(drilling) },
      });
    });
  const port = (key: string, coolingLine: number) => {
    const rise = water(
      `${side}-${key}`,
      key,
      `[${insert}]::height - (${level})`,
      drilled(insert, "back", { [u]: of(`lane_${coolingLine}`), [v]: from(-1, of(key)) }),
      // It points at the impression, so it stops on the cooling line's axis.
      "",
    );
    const ring = part(`${rise.id}-ring`, `${rise.name} O-ring`, group, "o-ring", {
      size: "1.78",
      params: { ID: `ceil(${of("d")} + 4, 0.5)` },
      mates: { seat: mate("face", rise.id, "mouth"), axis: axisAlign(rise.id) },
    });
    return [rise, ring];
  };

  const { depth, cross, link, inlet, outlet } = zigzag;
  // Their names go by the circuit's figures, which count the cooling lines from one side.
  const idsOf = (kind: "lane" | "cross" | "link", drillings: { start: Face; figure: number }[]) =>
    matcher
      .identify(`${side}-${kind}`, drillings, ({ start, figure }) => drillingPlace(face, start, figure))
      .map(({ id }) => id);
  const lineIds = idsOf(
    "lane",
    coolingLines.map((figure) => ({ start: face, figure })),
  );
  const crossIds = idsOf(
    "cross",
    [low, high].map((start) => ({ start, figure: cross })),
  );
  const [linkId] = idsOf("link", [{ start: low, figure: link }]);
  const standing = matcher.identify(baffleKind(side), baffles, ({ coolingLine, along: at }) => ({
    at: along === 1 ? [coolingLines[coolingLine], at] : [at, coolingLines[coolingLine]],
  }));
  return [
    { id: group, type: "group", name: `${name} cooling`, parent: side === "cavity" ? ID.fixedHalf : ID.movingHalf },
    {
      id,
      type: "feature",
      kind: "circuit",
      name: `${name} circuit`,
      parent: group,
      prefix: `${side}_water`,
      choices: { face, lanes: String(last) },
      params: numbers({
        d: line.d,
        depth,
        ...Object.fromEntries(coolingLines.map((at, i) => [`lane_${i + 1}`, at])),
        cross,
        ...(last > 2 && { link }),
        inlet,
        outlet,
        feed: SUPPLY_DEPTH,
      }),
    },
    ...perCavity([
      ...coolingLines.flatMap((_, i) => {
        const end = of(i === 0 ? "inlet" : i === last - 1 ? "outlet" : "link");
        return plugged(
          water(
            lineIds[i],
            `lane ${i + 1}`,
            `${length} - ${end}`,
            drilled(insert, face, { [u]: of(`lane_${i + 1}`), z }),
          ),
        );
      }),
      ...across(crossIds[0], "cross line 1", low, Math.max(2, last - 2), from(1, of("cross"))),
      ...stoppers(crossIds[0], "cross line", 2, last - 2),
      ...(last > 2
        ? [
            ...across(crossIds[1], "cross line 2", high, last - 1, from(1, of("cross"))),
            ...across(linkId, "link", low, last - 1, from(-1, of("link"))),
            ...stoppers(linkId, "link", 3, last - 1),
          ]
        : []),
      ...port("inlet", 1),
      ...port("outlet", last),
      ...standing.map(({ id, name, coolingLine, along: at, short }) =>
        part(id, name, group, "baffle", {
          size: line.baffle.size,
          params: {
            L: `floor(${side === "core" ? "core_z(at_x, at_y, 0) - at_z" : "at_z - cavity_z(at_x, at_y, 0)"} - ${short})`,
          },
          mates: {
            seat: planeAlign("back", insert, "back"),
            axis: axisAlign(insert, {
              [u]: of(`lane_${coolingLine + 1}`),
              [v]: formatNumber(at),
              flip: side === "cavity",
            }),
          },
          // The blade stands across the cooling line.
          place: { rz: along === 1 ? "0" : "90" },
        }),
      ),
    ]),
  ];
}

/** In the plate: a riser under each port, and a line from it to a nipple. `copies` are the ids of the layout's cavities. */
export function proposeSupplyLines(
  side: Side,
  { line }: Zigzag,
  supplies: SupplyLine[],
  copies: string[],
): NewObject[] {
  const [id, group, plate] = [circuitId(side), `${side}-cooling`, side === "cavity" ? ID.aPlate : ID.bPlate];
  const sorted = supplies.toSorted((a, b) => a.cavity - b.cavity || Number(b.isInlet) - Number(a.isInlet));
  return sorted.flatMap((supply): NewObject[] => {
    const [key, copy] = [supply.isInlet ? "inlet" : "outlet", copies[supply.cavity] || undefined];
    const stem = `${side}-${key}${copy ? `-${copy}` : ""}`;
    const name = `${NAMES[side]} ${key}${copies.length > 1 ? ` ${supply.cavity + 1}` : ""}`;
    const [port, riser, main] = [`${side}-${key}`, `${stem}-riser`, `${stem}-feed`];
    const d = `[${id}]::d`;
    const rise = part(riser, `${name} riser`, group, "water-line", {
      params: { d, L: `[${id}]::feed + ${supply.lower + OVERRUN}` },
      mates: { mouth: { ...mate("mouth", port, "mouth"), copy }, axis: { ...axisAlign(port, { flip: true }), copy } },
    });
    // Of those that share a line, the one furthest in has it.
    if (supplies.some((other) => isShared(supply, other) && boreLength(other.line) > boreLength(supply.line)))
      return [rise];
    const [along, across] = supply.face === "left" || supply.face === "right" ? ["x", "y"] : ["y", "x"];
    const middle = `([${plate}]::top_z + [${plate}]::bottom_z) / 2`;
    return [
      rise,
      part(main, `${name} feed`, group, "water-line", {
        params: { d, L: `abs([${riser}]::at_${along} - at_${along}) + ${OVERRUN}` },
        mates: drilled(plate, supply.face, {
          [across]: `[${riser}]::at_${across} - [${plate}]::at_${across}`,
          z: `[${riser}]::end_z ${side === "cavity" ? "-" : "+"} ${OVERRUN} - ${middle}`,
        }),
      }),
      part(`${stem}-nipple`, `${name} nipple`, group, "nipple", {
        size: line.size,
        mates: { seat: mate("seat", main, "mouth", "-recess"), axis: axisAlign(main) },
      }),
    ];
  });
}
