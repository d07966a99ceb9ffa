import { formatNumber } from "./finding.ts";

/** `count` equal steps, each a round number. */
export interface Scale {
  from: number;
  step: number;
  count: number;
}

/** Covers a range in no more than `most` steps. */
export function scaleOver(least: number, greatest: number, most: number): Scale {
  // Of single precision. A field that is even all over gets one step, and none for its noise.
  const noise = 1e-5 * Math.max(Math.abs(least), Math.abs(greatest));
  const span = Math.max(greatest - least, 1000 * noise) || 1;
  for (let decade = 10 ** Math.floor(Math.log10(span / most)); ; decade *= 10)
    for (const step of [1, 2, 5].map((factor) => factor * decade)) {
      const first = Math.floor((least + noise) / step);
      const count = Math.max(1, Math.ceil((greatest - noise) / step) - first);
      if (count <= most) return { from: first * step, step, count };
    }
}

export const endOf = ({ from, step, count }: Scale): number => from + count * step;

/** Where its steps begin, and where the last ends. */
export const marksOf = ({ from, step, count }: Scale): number[] =>
  Array.from({ length: count + 1 }, (_, i) => Number((from + i * step).toPrecision(12)));

/** A value beyond either end is in the step at that end. */
export const stepAt = ({ from, step, count }: Scale, value: number): number =>
  Math.min(count - 1, Math.max(0, Math.floor((value - from) / step)));

/** Three figures, which is all that a simulation deserves. */
export const formatFigure = (value: number): string => formatNumber(Number(value.toPrecision(3)), 4).replace("-", "−");
