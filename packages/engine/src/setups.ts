import type { Assembly, Instance } from "@toolroom/assembly";
import { type Box, type Frame, IDENTITY, objectsOf, placeBox, type Setup } from "@toolroom/model";
import { metalOf } from "./bom.ts";
import { keyOf } from "./cache.ts";

/** The cavity is turned over about Y to be cut. Either way the program's zero is the middle of the stock's top. */
function toProgram(side: "cavity" | "core", { min, max }: Box): Frame {
  return side === "cavity"
    ? { origin: [0, 0, min[2]], x: [-1, 0, 0], y: [0, 1, 0], z: [0, 0, -1] }
    : { ...IDENTITY, origin: [0, 0, -max[2]] };
}

/**
 * One set-up for each insert that has operations. It cuts the insert with its own form features, before
 * other parts pocket it, so moving a pin or a screw leaves the program as it is.
 */
export function setupsOf(assembly: Assembly, placed: { instance: Instance; box: Box; mesh: string }[]): Setup[] {
  const all = objectsOf(assembly.design, "operation").filter(({ id }) => !assembly.isSuppressed(id));
  return placed.flatMap(({ instance: { id, name, item, material }, box, mesh }): Setup[] => {
    const operations = assembly.operations.filter(({ part }) => part === id).map(({ settings }) => settings);
    // A program that lacked one of its operations, the roughing say, would break cutters.
    const isWhole = operations.length === all.filter(({ parent }) => parent === id).length;
    if (!item.forms || operations.length === 0 || !isWhole) return [];
    const frame = toProgram(item.forms, box);
    const { cutting } = metalOf(assembly.catalog, material);
    const setup = {
      part: id,
      name,
      mesh,
      toProgram: frame,
      stock: placeBox(frame, box),
      cutting,
      operations,
    };
    return [{ key: keyOf(setup), ...setup }];
  });
}
