import { readStepFile } from "@toolroom/brep";
import { InputError } from "@toolroom/model";
import { UnitNeeded } from "../refusals.ts";
import { decodeText } from "../text.ts";
import { cadContents } from "./cad-surfaces.ts";
import type { Reader } from "./reader.ts";
import { tessellatedSurfaces } from "./step-tessellated.ts";

const START = /ISO-10303-21\s*;/i;

const EXACT_FACE = /\b(ADVANCED_FACE|FACE_SURFACE|FACE)\s*\(/i;
const TESSELLATED = /\bTESSELLATED_(SHAPE_REPRESENTATION|SOLID|SHELL)\w*\s*\(/i;
/** One that is not merely the mesh of an exact solid. */
const LONE_TESSELLATED_SOLID = /\bTESSELLATED_SOLID\s*\([^;]*\$\s*\)\s*;/gi;

const SI_UNITS: Record<string, string> = { "": "meter", MICRO: "micron", MILLI: "millimeter", CENTI: "centimeter" };

/**
 * The length unit of the first context that has one. A file in inches also defines a metric unit,
 * to convert from, so the first unit in the file will not do.
 */
function declaredUnit(text: string): string | undefined {
  for (const [, list] of text.matchAll(/GLOBAL_UNIT_ASSIGNED_CONTEXT\s*\(\s*\(([^)]*)\)/gi))
    for (const id of list.match(/#\d+/g) ?? []) {
      const record = new RegExp(`${id}\\s*=([^;]*)`).exec(text)?.[1].replace(/\s/g, "").toUpperCase() ?? "";
      if (!record.includes("LENGTH_UNIT")) continue;
      const converted = /CONVERSION_BASED_UNIT\('([^']*)'/.exec(record);
      if (converted) return converted[1].toLowerCase().replace("metre", "meter");
      const si = /SI_UNIT\((?:\.(\w+)\.|\$),\.METRE\.\)/.exec(record);
      if (si) return SI_UNITS[si[1] ?? ""] ?? `${si[1].toLowerCase()}meter`;
    }
}

export const step: Reader = {
  name: "STEP",
  extensions: [".step", ".stp", ".stpz"],
  recognises: (_, head) => START.test(head),
  async read(bytes, settings) {
    const whole = decodeText(bytes);
    const start = whole.search(START);
    if (start < 0) throw new InputError("it is not a STEP file: it does not start with ISO-10303-21.");
    const text = whole.slice(start);
    if (!/END-ISO-10303-21/i.test(text))
      throw new InputError("it is cut off: its last line, END-ISO-10303-21, is missing. Copy or export it again.");
    const isExact = EXACT_FACE.test(text);
    if (!isExact && !TESSELLATED.test(text))
      throw new InputError("it holds no solid, nor any face. Export the product as a solid body.");

    const unit = declaredUnit(text);
    const scale = unit ? 1 : settings.givenScale;
    if (!scale) throw new UnitNeeded("it declares no length unit. Say whether it is in mm, cm, m or in.");
    if (!isExact) return { unit: unit ?? "none", scale, surfaces: tessellatedSurfaces(text) };
    const leftOut = text.match(LONE_TESSELLATED_SOLID)?.map(() => "faceted" as const);
    const solids = text.match(/(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)\s*\(/gi)?.length ?? 0;
    const contents = await cadContents(unit ?? "none", settings, () => readStepFile(text, settings.tolerance, scale));
    return { ...contents, solids, leftOut };
  },
};
