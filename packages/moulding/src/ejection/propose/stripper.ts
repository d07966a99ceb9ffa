import type { Assembly, Instance } from "@toolroom/assembly";
import { boxSize, ID, type NewObject } from "@toolroom/model";
import { axisAlign, mate, part, planeAlign } from "../../proposal/objects.ts";
import { bearingFor } from "../rim.ts";

/** mm of stripper plate under a ring, for its screws. */
const LEDGE = 10;

/** mm of stripper plate under a slide, for the screws of its guides. */
const UNDER_SLIDE = 20;
/** mm that the pins go on alone, in the second of two stages. */
export const SECOND_STAGE = 10;

/** As an expression: the least thickness of a stripper plate, whose ring must reach under the whole product. `slides` reach so many mm down. */
export const stripperThickness = (slides = 0): string =>
  slides > 0 ? `max([product]::below + ${2 * LEDGE}, ${slides + UNDER_SLIDE})` : `[product]::below + ${2 * LEDGE}`;

/**
 * The ring that a stripper plate pushes the product off with, and its screws. There is none for a product
 * with no rim. Slides rise with the plate, and lifters with the product, but any other side core of the moving half would be in the way.
 */
export function proposeStripper(assembly: Assembly): NewObject[] {
  const { impression, instances } = assembly;
  const isInTheWay = ({ item: { action }, object }: Instance) =>
    action && action !== "slide" && action !== "lifter" && assembly.groupRole(object.id) !== "fixed";
  if (!impression?.mesh || !assembly.object(ID.stripperPlate) || instances.some(isInTheWay)) return [];
  const [width, length] = boxSize(impression.box);
  const bearing = bearingFor(impression.mesh, Math.min(width, length) / 4);
  if (!bearing) return [];
  return [
    part("stripper-ring", "Stripper ring", ID.movingHalf, "stripper-ring", {
      params: {
        bearing: String(bearing),
        depth: "at_z - [stripper-plate]::bottom_z",
        height: `at_z - [stripper-plate]::bottom_z - ${LEDGE}`,
        width: "[core-insert]::width",
        length: "[core-insert]::length",
        opening_x: "ceil([product]::width + 1)",
        opening_y: "ceil([product]::length + 1)",
        reach: "[product]::above + 1",
      },
      mates: {
        seat: planeAlign("parting", ID.stripperPlate, "top", "[base]::gap / 2"),
        axis: axisAlign(ID.coreInsert),
      },
    }),
    part("stripper-ring-screw", "Stripper ring screw", ID.movingHalf, "cap-screw", {
      size: "M5",
      pattern: "insert-screw-pattern",
      params: { grip: "[stripper-ring]::height - sink", room: String(LEDGE) },
      mates: {
        seat: mate("seat", "stripper-ring", "parting", "-sink"),
        axis: axisAlign("stripper-ring", { flip: true }),
      },
    }),
  ];
}
