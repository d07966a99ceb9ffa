import type { Frame } from "@toolroom/model";

/** A nanometre, and the turn that moves a point that far at a metre's distance. */
export const DECIMALS = { length: 6, ratio: 9 };

/** ISO 10303-21 wants a point in every real, and a capital E. */
export function real(value: number, decimals: number): string {
  const [digits, exponent] = String(Number(value.toFixed(decimals)) + 0).split("e");
  return `${digits}${digits.includes(".") ? "" : "."}${exponent ? `E${exponent}` : ""}`;
}

const reals = (values: ArrayLike<number>, decimals: number): string =>
  `(${Array.from(values, (value) => real(value, decimals)).join()})`;

export const pointRecord = (at: ArrayLike<number>): string => `CARTESIAN_POINT('',${reals(at, DECIMALS.length)})`;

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
  private readonly known = new Map<string, string>();

  add(record: string): string {
    const reference = `#${this.lines.length + 1}`;
    this.lines.push(`${reference}=${record};`);
    return reference;
  }

  /** Written once, however often it is used. That suits geometry, but not topology: two vertices may lie at one point. */
  share(record: string): string {
    const reference = this.known.get(record) ?? this.add(record);
    this.known.set(record, reference);
    return reference;
  }

  point(at: ArrayLike<number>): string {
    return this.share(pointRecord(at));
  }

  direction(way: ArrayLike<number>): string {
    return this.share(`DIRECTION('',${reals(way, DECIMALS.ratio)})`);
  }

  /** Never shared: readers tell a part from its assembly by which of them holds a placement. */
  placement({ origin, x, z }: Frame): string {
    return this.add(`AXIS2_PLACEMENT_3D('',${this.point(origin)},${this.direction(z)},${this.direction(x)})`);
  }
}
