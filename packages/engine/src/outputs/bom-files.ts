import { writeCsv } from "@toolroom/formats";
import { type BomLine, type Build, bomPaths } from "@toolroom/model";
import { type Cell, writeXlsx } from "./xlsx.ts";

const rounded = (value: number | undefined, decimals: number): Cell =>
  value === undefined ? "" : Number(value.toFixed(decimals));

const COLUMNS: Record<string, (line: BomLine, index: number) => Cell> = {
  Item: (_, index) => index + 1,
  Quantity: ({ quantity }) => quantity,
  Name: ({ name }) => name,
  Category: ({ category }) => category,
  "Order code or size": ({ code }) => code,
  Material: ({ material }) => material,
  Hardness: ({ hardness = "" }) => hardness,
  Tolerances: ({ tolerances }) => tolerances.join("; "),
  "Steel order size": ({ steel = "", isInBase }) => (isInBase ? "In the mould base" : steel),
  "Mass each (kg)": ({ mass }) => rounded(mass, 3),
  Supplier: ({ supplier }) => supplier,
  "Price each": ({ price }) => rounded(price, 2),
  "Lead time (days)": ({ leadDays }) => rounded(leadDays, 0),
  Treatment: ({ treatment = "" }) => treatment,
  "Sawn mass each (kg)": ({ sawnMass }) => rounded(sawnMass, 2),
  "Order number": ({ orderNumber = "" }) => orderNumber,
};

/** The whole bill of materials and each supplier's share, by path. A line keeps its item number in both. */
export function bomFiles({ bom }: Build): [string, () => Uint8Array | string][] {
  return [...bomPaths(bom)].flatMap(([supplier, path]): [string, () => Uint8Array | string][] => {
    const rows = () => [
      Object.keys(COLUMNS),
      ...bom.flatMap((line, index) =>
        supplier === undefined || (line.supplier === supplier && !line.isInBase)
          ? [Object.values(COLUMNS).map((cell) => cell(line, index))]
          : [],
      ),
    ];
    return [
      [`${path}.csv`, () => writeCsv(rows())],
      [`${path}.xlsx`, () => writeXlsx("BOM", rows())],
    ];
  });
}
