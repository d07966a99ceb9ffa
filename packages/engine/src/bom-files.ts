import { writeCsv } from "@toolroom/formats";
import type { Build } from "@toolroom/model";

const bomCsv = ({ bom }: Build): string =>
  writeCsv([
    ["Item", "Quantity", "Name", "Category", "Size", "Material", "Mass each (kg)"],
    ...bom.map((line, i) => [
      i + 1,
      line.quantity,
      line.name,
      line.category,
      line.code,
      line.material,
      Number(line.mass.toFixed(3)),
    ]),
  ]);

/** The bill of materials, by the path of each file. */
export const bomFiles = (build: Build): [string, () => Uint8Array | string][] => [["bom.csv", () => bomCsv(build)]];
