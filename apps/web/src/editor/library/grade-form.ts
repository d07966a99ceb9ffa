// Between a grade and the text of its form's fields.
import { gradeSchema, InputError, type PlasticGrade } from "@toolroom/model";

export const LABELS = {
  name: "Name",
  family: "Family",
  density: "Density, g/cm³",
  shrinkageAlong: "Shrinkage along, %",
  shrinkageAcross: "Shrinkage across, %",
  modulus: "Tensile modulus, MPa",
  yield: "Yield stress, MPa",
  expansion: "Expansion, 10⁻⁶/K",
  melt: "Melt range, °C",
  mould: "Mould range, °C",
  eject: "Eject at, °C",
  rate: "Melt flow rate",
  unit: "Its unit",
  temperature: "Tested at, °C",
  load: "Test load, kg",
  viscosity: "Viscosity points",
};
export type Name = keyof typeof LABELS;

const isName = (step: PropertyKey): step is Name => step in LABELS;

/** A decimal comma will do. One that may part thousands is refused, and not guessed at. */
function numberIn(text: string, name: Name): number {
  if (/^[1-9]\d{0,2},\d{3}$/.test(text))
    throw new InputError(`${LABELS[name]}: write ${text} as ${text.replace(",", "")} or ${text.replace(",", ".")}.`);
  const value = Number(text.replace(",", "."));
  if (text === "" || Number.isNaN(value)) throw new InputError(`${LABELS[name]}: "${text}" is not a number.`);
  return value;
}

/** Throws an InputError that names the field. */
export function gradeFrom(field: (name: Name) => string): PlasticGrade {
  const read = <T>(name: Name, of: (text: string) => T) => (field(name).trim() ? of(field(name).trim()) : undefined);
  const number = (name: Name) => read(name, (text) => numberIn(text, name));
  // Sheets give "0.4–0.7" where they have no one figure.
  const range = (name: Name) =>
    read(name, (text) => {
      const ends = text.split(/\s*(?:[-–—~…]|\.{2,}|to)\s*/).map((end) => numberIn(end || text, name));
      if (ends.length > 2) throw new InputError(`${LABELS[name]}: "${text}" is not a number or a range.`);
      return [ends[0], ends[ends.length - 1]];
    });
  const middle = (name: Name) => {
    const ends = range(name);
    return ends && Number(((ends[0] + ends[1]) / 2).toFixed(6));
  };
  const test = { rate: number("rate"), temperature: number("temperature"), load: number("load") };
  const result = gradeSchema.safeParse({
    name: field("name"),
    family: field("family"),
    ...Object.fromEntries((["density", "modulus", "yield", "expansion", "eject"] as const).map((n) => [n, number(n)])),
    shrinkageAlong: middle("shrinkageAlong"),
    shrinkageAcross: middle("shrinkageAcross"),
    melt: range("melt"),
    mould: range("mould"),
    flowRate: Object.values(test).some((value) => value !== undefined) ? { ...test, unit: field("unit") } : undefined,
    viscosity: read("viscosity", (text) =>
      text.split(/\s*\n\s*/).map((line) => {
        const cells = line.split(/[\s;]/.test(line) ? /[,;]?\s+|;/ : ",");
        return cells.map((cell) => numberIn(cell, "viscosity"));
      }),
    ),
  });
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const point = path[0] === "viscosity" && path.length > 1 ? `, point ${Number(path[1]) + 1}` : "";
  throw new InputError(`${LABELS[path.findLast(isName) ?? "name"]}${point}: ${message}.`);
}

export function textsOf({ flowRate, viscosity, ...grade }: PlasticGrade): Partial<Record<Name, string>> {
  const texts = Object.entries({ ...grade, ...flowRate }).map(([name, value]) => [name, [value].flat().join("–")]);
  return { ...Object.fromEntries(texts), viscosity: viscosity?.map((point) => point.join(" ")).join("\n") };
}
