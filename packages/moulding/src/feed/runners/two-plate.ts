import { formatNumber, frameOf, ID, LAYOUT_ID, type NewObject, placePoint } from "@toolroom/model";
import { axisAlign, grid, mate, type NewPart, part, perCavity, planeAlign } from "../../proposal/objects.ts";
import { branchesTo, branchId, ownRunner, runnerSize, slugWell, trunk } from "./branches.ts";
import { orificeFor, type RunnerKind, type RunnerPlan, TO_PARTING } from "./runner.ts";

/** From the parting level down to a pin's tip under a runner: the floor, and a short well to hold the runner on the pin. */
const pinUnder = (id: string, name: string, runner: string, axis: Pick<NewPart, "mates">["mates"], pattern?: string) =>
  part(id, name, "ejection", "runner-pin", {
    size: "3",
    pattern,
    params: { L: "[core-insert]::parting_z - well - at_z", well: `[${runner}]::depth + 1.5` },
    mates: { seat: mate("back", ID.ejectorPlate, "top"), ...axis },
  });

/** The pair of inserts that carries the runners between the cavities, as proud of the plates as they are. */
function runnerInserts(hasStripper: boolean, longer: number): NewObject[] {
  const params = {
    width: "[layout]::lane",
    length: `[layout]::levels > 0 ? [layout]::land_length${longer ? ` + ${longer}` : ""} : ${60 + longer}`,
    apart: "[layout]::land_apart",
    bar: "[layout]::land_bar",
    disc: "[layout]::land_disc",
  };
  const [disc, apart, length] = ["disc", "apart", "length"].map((key) => `[fixed-runner-insert]::${key}`);
  const halves = [
    { half: "fixed" as const, name: "Fixed", plate: ID.aPlate, face: "top", height: "25" },
    {
      half: "moving" as const,
      name: "Moving",
      plate: ID.bPlate,
      face: "bottom",
      height: hasStripper ? "max(25, [stripper-plate]::thickness + 10)" : "25",
    },
  ];
  return [
    {
      id: "layout-turn",
      type: "feature",
      kind: "circle",
      name: "Layout's turn",
      parent: LAYOUT_ID,
      prefix: "lt",
      params: { n: "1", radius: "0", start: "[layout]::turn" },
    },
    {
      ...grid("runner-screw-pattern", "Runner screw pattern", "ru", {
        dis_x: `${disc} > 0 ? 0.45 * ${disc} : ${apart}`,
        dis_y: `${disc} > 0 ? dis_x : ${length} - 16`,
        n_x: "dis_x > 0 ? 2 : 1",
        n_y: `${disc} == 0 && dis_y > 300 ? 4 : 2`,
      }),
      parent: LAYOUT_ID,
      pattern: "layout-turn",
    },
    ...halves.flatMap(({ half, name, plate, face, height }) => {
      const id = `${half}-runner-insert`;
      return [
        part(id, `${name} runner insert`, ID[`${half}Half`], "runner-insert", {
          variant: half,
          params: { ...params, height },
          mates: {
            axis: axisAlign(plate),
            level: planeAlign("parting", half === "fixed" ? ID.cavityInsert : ID.coreInsert, "parting"),
          },
          place: { rz: "[layout]::turn" },
        }),
        part(`${id}-screw`, `${name} runner screw`, ID[`${half}Half`], "cap-screw", {
          size: "M6",
          pattern: "runner-screw-pattern",
          params: { grip: `abs(at_z - [${id}]::back_z)`, room: "13" },
          mates: { seat: mate("seat", plate, face, "-sink"), axis: axisAlign(id, { flip: half === "fixed" }) },
        }),
      ];
    }),
  ];
}

/** Under each turn towards a gate. A stripper plate carries these runners off by itself. */
function cornerPins({ gate: { forks, side }, face, hasStripper }: RunnerPlan): NewPart[] {
  const legs = forks && !hasStripper ? forks.branches.filter(({ kind }) => kind === "leg") : [];
  return legs.map((leg, i) => {
    const id = branchId(leg);
    const [x, y] = placePoint(frameOf([0, 0, 0], [0, 0, side]), [...leg.from, 0]);
    const axis = axisAlign(id, { x: `[${id}]::end`, y: `[${id}]::offset` });
    const pin = pinUnder(`${id}-pin`, `Branch pin ${i + 1}`, id, { axis });
    const rise = formatNumber(face(x, y) ?? 0);
    return rise === "0" ? pin : { ...pin, params: { ...pin.params, L: `${pin.params?.L} + (${rise})` } };
  });
}

/** 5 mm beyond the inserts, along a cavity's own runner. */
export const OUTSIDE_INSERTS =
  "(abs(cos([layout]::side)) * [layout]::insert_x + abs(sin([layout]::side)) * [layout]::insert_y) / 2 + 5";

/** Runners on the main parting. They are ejected with the products, and a hook pulls the sprue. */
export const twoPlate: RunnerKind = {
  suits: () => true,
  sprue: (opening) => ({
    variant: "runner",
    length: `${TO_PARTING} + 0.5`,
    bush: { L: `floor(${TO_PARTING} - 8)`, ...orificeFor(opening) },
  }),

  parts(plan) {
    const { gate, levels, section: variant, hasStripper, longer } = plan;
    const isInInserts = gate.lead !== undefined;
    const bed = { half: ID.movingHalf, level: planeAlign("parting", ID.coreInsert, "parting"), variant };
    const underFork = (n: number) => {
      const [id, pattern] = [`runner-${n}`, `runner-level-${n}`];
      const axis = axisAlign(id, { x: `[${pattern}]::length` });
      const pin = pinUnder(`${id}-pin`, `Runner ${n} pin`, id, { axis }, pattern);
      return n < levels - 1 ? [{ ...pin, when: `[${pattern}]::pinned` }] : [];
    };
    const axis = axisAlign("runner", { x: OUTSIDE_INSERTS, y: "[runner]::offset" });
    // The sprue puller ejects so short a runner.
    const pins = isInInserts ? [] : [pinUnder("runner-pin", "Runner pin", "runner", { axis })];
    const start = gate.forks ? formatNumber(gate.forks.hub[0]) : "[gate]::root";
    return [
      runnerSize(gate, plan.opening),
      ...(isInInserts ? [] : runnerInserts(hasStripper, longer)),
      ...trunk(bed, gate, levels, underFork),
      ...perCavity([ownRunner(bed, gate, start), ...pins, ...branchesTo(bed, gate), ...cornerPins(plan)]),
      // The sprue's foot runs on into it, and would be an undercut in a narrower one.
      slugWell(bed, levels, (depth) => ({
        d: "max([sprue-puller]::d, ceil([sprue]::foot, 0.5))",
        depth: `max(d, ${depth} + 3)`,
      })),
      part("sprue-puller", "Sprue puller", "ejection", "sprue-puller", {
        size: "6",
        params: { L: "[sprue-well]::bottom_z - at_z" },
        mates: { seat: mate("back", ID.ejectorPlate, "top"), axis: axisAlign("sprue-well") },
      }),
    ];
  },
};
