import type { Assembly, Instance } from "@toolroom/assembly";
import { type BomLine, formatNumber, ID, isBought, offerKey, RATES_ID } from "@toolroom/model";

/** The base, if it is ordered assembled. */
function orderedBase(assembly: Assembly) {
  const base = assembly.object(ID.base);
  return base?.type === "feature" && base.choices.order === "assembled" ? base : undefined;
}

/** Tells whether a part comes with an assembled base. */
export function inOrderedBase(assembly: Assembly): (part: Instance) => boolean {
  const isOrdered = orderedBase(assembly) !== undefined;
  return ({ object }) => isOrdered && object.proposedBy === "base";
}

/** The plates whose thicknesses a maker must be told, by their letters. */
const LETTERS = { A: ID.aPlate, B: ID.bPlate, C: ID.riser };

/** It has no parts of its own: theirs are the lines that are `isInBase`. */
function baseLine(assembly: Assembly): BomLine[] {
  const base = orderedBase(assembly);
  if (!base) return [];
  const [width, length] = assembly.values(ID.base, "width", "length").map((mm = 0) => formatNumber(mm));
  const plates = Object.entries(LETTERS).map(
    ([letter, id]) => `${letter} ${formatNumber(assembly.value(id, "thickness") ?? 0)}`,
  );
  const { supplier = "generic", type = "base" } = base.choices;
  const code = [`${type} ${width} × ${length}`, ...plates].join(", ");
  const material = "Assembled";
  return [
    { parts: [], name: "Mould base", category: "base", supplier, code, material, tolerances: [], quantity: 1, mass: 0 },
  ];
}

/** The lines with an assembled base's, and with the order numbers and prices that the project has taken from makers. */
export function asBought(lines: BomLine[], assembly: Assembly): BomLine[] {
  const rates = assembly.object(RATES_ID);
  const offers = rates?.type === "feature" ? rates.offers : undefined;
  const offered = (line: BomLine): BomLine => {
    const offer = offers && isBought(line) && offers[offerKey(line.name, line.code)];
    if (!offer) return line;
    return { ...line, supplier: offer.maker, orderNumber: offer.number, price: offer.price, leadDays: offer.leadDays };
  };
  const base = baseLine(assembly).map(offered);
  return [...lines.map((line) => (line.isInBase ? { ...line, supplier: base[0].supplier } : offered(line))), ...base];
}
