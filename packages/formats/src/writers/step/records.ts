import type { Frame } from "@toolroom/model";

/** ISO 10303-21 wants a point in every real, and a capital E. */
export function real(value: number): string {
  const [digits, exponent] = String(Number(value.toPrecision(12)) + 0).split("e");
  return `${digits}${digits.includes(".") ? "" : "."}${exponent ? `E${exponent}` : ""}`;
}

const reals = (values: ArrayLike<number>): string => `(${Array.from(values, real).join()})`;

function encoded(letter: string): string {
  const code = letter.codePointAt(0) ?? 0;
  const bytes = code > 0xffff ? 4 : 2;
  return `\\X${bytes}\\${code
    .toString(16)
    .toUpperCase()
    .padStart(2 * bytes, "0")}\\X0\\`;
}

/** A string literal, in ASCII. */
export const literal = (text: string): string =>
  `'${text
    .replace(/[\p{Cc}\p{Cs}]/gu, " ")
    .replace(/['\\]/g, "$&$&")
    .replace(/[^ -~]/gu, encoded)}'`;

/** References, a few to a line, since some readers have a limit to a line's length. */
export const list = (references: string[]): string =>
  `(${references.map((each, i) => (i % 10 === 9 ? `\n${each}` : each)).join()})`;

/** The data section of a STEP file. Each method adds records and gives the reference to the last. */
export class Records {
  readonly lines: string[] = [];

  add(record: string): string {
    const reference = `#${this.lines.length + 1}`;
    this.lines.push(`${reference}=${record};`);
    return reference;
  }

  point(at: ArrayLike<number>): string {
    return this.add(`CARTESIAN_POINT('',${reals(at)})`);
  }

  direction(way: ArrayLike<number>): string {
    return this.add(`DIRECTION('',${reals(way)})`);
  }

  placement({ origin, x, z }: Frame): string {
    return this.add(`AXIS2_PLACEMENT_3D('',${this.point(origin)},${this.direction(z)},${this.direction(x)})`);
  }
}
