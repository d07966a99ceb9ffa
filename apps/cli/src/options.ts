import { MOST_CAVITIES } from "@toolroom/assembly";
import {
  BODY_NUMBERS,
  bodyNumbers,
  InputError,
  MODEL_FORMATS,
  type ModelFormat,
  TOLERANCE,
  UNITS,
  type Unit,
  type Vec3,
} from "@toolroom/model";

const UNIT_WORDS: Record<Unit, RegExp> = {
  mm: /^(mm|millimet(er|re)s?)$/,
  cm: /^(cm|centimet(er|re)s?)$/,
  m: /^(m|met(er|re)s?)$/,
  in: /^(in|inch(es)?)$/,
};

export function parseUnit(text: string): Unit {
  const unit = (["mm", "cm", "m", "in"] as const).find((name) => UNIT_WORDS[name].test(text.trim().toLowerCase()));
  if (!unit) throw new InputError(`--unit "${text}" is not one of ${Object.keys(UNITS).join(", ")}.`);
  return unit;
}

function threeNumbers(text: string): Vec3 | undefined {
  const parts = text.split(",").map((part) => (part.trim() === "" ? Number.NaN : Number(part)));
  return parts.length === 3 && parts.every(Number.isFinite) ? [parts[0], parts[1], parts[2]] : undefined;
}

/** An axis with or without its sign, or three numbers. */
export function parsePull(text: string): Vec3 {
  const axis = /^([+-]?)([xyz])$/.exec(text.trim().toLowerCase());
  if (axis) {
    const pull: Vec3 = [0, 0, 0];
    pull["xyz".indexOf(axis[2])] = axis[1] === "-" ? -1 : 1;
    return pull;
  }
  const pull = threeNumbers(text);
  if (pull && Math.hypot(...pull) > 1e-9) return pull;
  throw new InputError(
    `--pull "${text}" is not a direction. Give an axis such as +z or -y, or three numbers such as 0,1,1.`,
  );
}

export function parseBodies(text: string): number[] {
  if (!BODY_NUMBERS.test(text))
    throw new InputError(
      `--body "${text}" is not a body number, nor several such as 1,2. They count from 1, as inspect lists them.`,
    );
  return bodyNumbers(text);
}

export function parseTolerance(text: string): number {
  const tolerance = Number(text);
  if (tolerance >= TOLERANCE.least && tolerance <= TOLERANCE.most) return tolerance;
  throw new InputError(`--tolerance "${text}" is not a length from ${TOLERANCE.least} to ${TOLERANCE.most} mm.`);
}

/** One count, or for a family one for each product. */
export function parseCavities(text: string): number[] {
  const counts = text.split(",").map((each) => (/^\s*\d+\s*$/.test(each) ? Number(each) : 0));
  if (counts.every((count) => count >= 1 && count <= MOST_CAVITIES)) return counts;
  throw new InputError(`--cavities "${text}" is not a number from 1 to ${MOST_CAVITIES}, nor several such as 2,4.`);
}

/** The flag may be repeated. */
export function parseFormats(text: string, earlier: ModelFormat[] = []): ModelFormat[] {
  const formats = text.split(",").map((typed) => {
    const name = typed.trim().toLowerCase().replace(/^\./, "").replace(/^stp$/, "step");
    const format = MODEL_FORMATS.find((each) => each === name);
    if (!format) throw new InputError(`--export "${typed.trim()}" is not one of ${MODEL_FORMATS.join(", ")}.`);
    return format;
  });
  return [...new Set([...earlier, ...formats])];
}

export const numberWithin = (flag: string, least: number, most: number) => (text: string) => {
  const value = text.trim() === "" ? Number.NaN : Number(text.replace(",", "."));
  if (value >= least && value <= most) return value;
  throw new InputError(`${flag} "${text}" is not a number from ${least} to ${most}.`);
};

/** The flag may be repeated. */
export const parsePoints =
  (flag: string) =>
  (text: string, earlier: Vec3[] = []): Vec3[] => {
    const point = threeNumbers(text);
    if (!point) throw new InputError(`${flag} "${text}" is not a point. Give three numbers in mm, such as 10,0,2.5.`);
    return [...earlier, point];
  };
