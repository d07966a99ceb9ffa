import { readIgesFile } from "@toolroom/brep";
import { InputError } from "@toolroom/model";
import { decodeText } from "../text.ts";
import { cadContents } from "./cad-surfaces.ts";
import { FILLER, igesNames } from "./iges-names.ts";
import type { Reader } from "./reader.ts";

/** By the units flag of the global section. Flag 3 leaves it to the name that follows. */
const UNIT_FLAGS: Record<string, string> = {
  1: "inch",
  2: "millimeter",
  4: "foot",
  5: "mile",
  6: "meter",
  7: "kilometer",
  8: "mil",
  9: "micron",
  10: "centimeter",
  11: "microinch",
};
const UNIT_NAMES: Record<string, string> = { IN: "inch", INCH: "inch", MM: "millimeter", CM: "centimeter", M: "meter" };
const UNITS_FIELD = 13;

const LINE = 80;

/**
 * Columns and the lengths of text are counted in bytes, or by some exporters in letters. A line that is short of
 * letters gets a filler for each further byte, so that it has one character a column either way.
 */
const aligned = (text: string): string =>
  text.replace(/^.*[^\0-\x7f].*$/gm, (line) =>
    line.trimEnd().length >= LINE
      ? line
      : line.replace(/[^\0-\x7f]/gu, (letter) => letter.padEnd(Buffer.byteLength(letter), FILLER)),
  );

/** Open CASCADE counts bytes, so it is given one a column. */
const masked = (text: string): string => text.replace(/[^\n -~]/g, "?");

/** Column 73 of every line names its section. */
const linesIn = (text: string, section: string) => text.match(new RegExp(`^.{72}(?=${section}[ \\d]{7})`, "gm")) ?? [];

/** Text is written as its length, `H` and its letters, and so may hold the delimiter. */
function globalFields(text: string): string[] {
  let rest = linesIn(text, "G").join("");
  const delimiter = /^\s*1H(.)/.exec(rest)?.[1] ?? ",";
  const fields: string[] = [];
  while (fields.length <= UNITS_FIELD + 1) {
    const hollerith = /^\s*(\d+)H/.exec(rest);
    const start = hollerith?.[0].length ?? 0;
    const end = rest.indexOf(delimiter, start + Number(hollerith?.[1] ?? 0));
    if (end < 0) break;
    fields.push(rest.slice(start, end).trim());
    rest = rest.slice(end + 1);
  }
  return fields;
}

export const iges: Reader = {
  name: "IGES",
  extensions: [".iges", ".igs"],
  recognises: (_, head) => /^.{72}S[ 0]{6}1\s*$/m.test(aligned(head)),
  async read(bytes, settings) {
    const text = aligned(decodeText(bytes));
    if (linesIn(text, "G").length === 0) throw new InputError("it is not an IGES file: it has no global section.");
    if (linesIn(text, "T").length === 0)
      throw new InputError("it is cut off: its terminate line is missing. Copy or export it again.");
    const [flag, name = ""] = globalFields(text).slice(UNITS_FIELD);
    const unit = UNIT_FLAGS[flag] ?? UNIT_NAMES[name.toUpperCase()];
    if (!unit) throw new InputError("it declares no length unit. Export it again with one.");
    const lines = masked(text)
      .split("\n")
      .filter((line) => line.trim());
    const names = igesNames(linesIn(text, "D"), linesIn(text, "P"));
    return cadContents(unit, settings, () => readIgesFile(`${lines.join("\n")}\n`, names, settings.tolerance));
  },
};
