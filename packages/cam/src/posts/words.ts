/** Always with its point, since some controls read `Z50` as 0.05 mm. Never an exponent or a negative zero. */
export function decimal(value: number): string {
  if (!(Math.abs(value) < 1e9)) throw new Error(`${value} cannot be written in a program`);
  return (Math.round(value * 1000) / 1000 + 0).toFixed(3).replace(/0+$/, "");
}

const LONGEST_NAME = 80;

/** Text that can neither end a comment nor start a block, in the ASCII that every control shows. */
export const plainText = (text: string): string =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replaceAll("(", "[")
    .replaceAll(")", "]")
    .replaceAll("Ø", "D")
    .replace(/[^ -~]|[%;]/g, " ")
    .replace(/ +/g, " ")
    .trim()
    .slice(0, LONGEST_NAME);
