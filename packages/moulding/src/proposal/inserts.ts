import { type Box, boxSize, ID, type NewObject } from "@toolroom/model";
import { axisAlign, grid, mate, parameter, part, planeAlign } from "./objects.ts";

/**
 * The width of a ring round a round product that carries the clamp force, with 20 % in hand, at 100 MPa (generic).
 * Any other outline of that area is longer, so its land carries less.
 */
const LAND = "max(8, ceil(sqrt([product]::projected / pi) * (sqrt(1 + 1.2 * [product]::pressure / 100) - 1), 1))";

const plus = (mm: number) => (mm > 0 ? ` + ${mm}` : "");

/** The two inserts, sized from the product, pocketed in A and B and screwed in from behind. `wider` is mm of margin for water lines. */
export function proposeInserts(
  impression: Box,
  hasStripper: boolean,
  backing: Record<"cavity" | "core", number>,
  wider: number,
): NewObject[] {
  const longest = Math.max(...boxSize(impression));
  const screw = longest < 60 ? "M6" : longest < 200 ? "M8" : "M10";
  const screws = (side: "cavity" | "core", name: string, half: string, plate: string, face: string, grip: string) =>
    part(`${side}-screw`, name, half, "cap-screw", {
      size: screw,
      pattern: "insert-screw-pattern",
      params: { grip, room: `[${side}-insert]::height - 5${hasStripper && side === "core" ? ` - ${floor}` : ""}` },
      mates: {
        seat: mate("seat", plate, face, "-sink"),
        axis: axisAlign(ID[`${side}Insert`], { flip: side === "cavity" }),
      },
    });
  // A core passes through a stripper plate, and has its screws and water lines below that.
  const floor = hasStripper ? "[stripper-plate]::thickness" : "[product]::below";
  const coreHeight = `ceil(${floor} + [insert-backing]::value${plus(backing.core - backing.cavity)}, 5)`;
  return [
    // A side wall is at least as thick as the cavity is deep, up to where the plate around it takes over the load.
    parameter(
      "insert_margin",
      `max([product]::length < 100 ? 20 : [product]::length < 300 ? 25 : 35, min([product]::above, 80))${plus(wider)}`,
    ),
    parameter("insert_backing", String(backing.cavity)),
    part(ID.cavityInsert, "Cavity insert", ID.fixedHalf, "cavity-insert", {
      params: {
        width: "ceil([product]::width + 2 * [insert-margin]::value, 10)",
        length: "ceil([product]::length + 2 * [insert-margin]::value, 10)",
        height: "ceil([product]::above + [insert-backing]::value, 5)",
      },
      mates: {
        face: mate("parting", ID.aPlate, "bottom", "[base]::gap / 2"),
        across: planeAlign("mid_x", ID.aPlate, "mid_x", "[layout]::seed_x"),
        along: planeAlign("mid_y", ID.aPlate, "mid_y", "[layout]::seed_y"),
      },
    }),
    part(ID.coreInsert, "Core insert", ID.movingHalf, "core-insert", {
      params: {
        width: "[cavity-insert]::width",
        length: "[cavity-insert]::length",
        height: coreHeight,
      },
      mates: {
        face: planeAlign(
          "parting",
          ID.bPlate,
          "top",
          `[base]::gap / 2${hasStripper ? " + [stripper-plate]::thickness" : ""}`,
        ),
        across: planeAlign("mid_x", ID.cavityInsert, "mid_x"),
        along: planeAlign("mid_y", ID.cavityInsert, "mid_y"),
      },
    }),
    {
      id: "parting-relief",
      type: "feature",
      kind: "parting_relief",
      name: "Parting relief",
      parent: ID.fixedHalf,
      prefix: "relief",
      params: { land: LAND },
    },
    grid("insert-screw-pattern", "Insert screw pattern", "is", {
      dis_x: "[cavity-insert]::width - 20",
      dis_y: "[cavity-insert]::length - 20",
      // An even number, so that none stands in the way of a runner to the middle of a side.
      n_y: "2 * max(1, ceil(dis_y / 540 + 0.6))",
    }),
    screws("cavity", "Cavity screw", ID.fixedHalf, ID.aPlate, "top", "at_z - [cavity-insert]::back_z"),
    screws("core", "Core screw", ID.movingHalf, ID.bPlate, "bottom", "[core-insert]::back_z - at_z"),
  ];
}
