import { type Layer, type Mark, type Point2, polar, type Rect } from "@toolroom/model";
import { distance, plus, rectOf, spansAt } from "../plane.ts";
import { oneLine, shortened, widthOf } from "../text/runs.ts";

/** Heights of capitals, in millimetres. */
export const TEXT = { small: 1.8, usual: 2.3, caption: 3.5, title: 5 };
const ARROW = 2.5;

export const line = (layer: Layer, ...points: Point2[]): Mark => ({ kind: "line", layer, points });

export const circle = (layer: Layer, centre: Point2, radius: number, from = 0, to = 360): Mark => ({
  ...{ kind: "arc", layer, centre, radius, from, to },
});

export const rectangle = (layer: Layer, { min, max }: Rect): Mark =>
  line(layer, min, [max[0], min[1]], max, [min[0], max[1]], min);

export const dot = (layer: Layer, at: Point2, radius = 0.45): Mark => ({
  kind: "fill",
  layer,
  loops: [Array.from({ length: 12 }, (_, i) => polar(at, radius, i * 30))],
});

/** With its tip at `at`, pointing along `degrees`. */
export const arrow = (layer: Layer, at: Point2, degrees: number, length = ARROW): Mark => ({
  kind: "fill",
  layer,
  loops: [[at, polar(at, length, degrees + 170), polar(at, length, degrees + 190)]],
});

interface Setting {
  size?: number;
  /** Which share of its length, and of its capitals' height, lies before `at`. */
  anchor?: Point2;
  angle?: number;
  /** Text that is wider is set smaller, and then shortened. */
  most?: number;
}

export function lettering(layer: Layer, words: string, at: Point2, setting: Setting = {}): Mark {
  const { anchor = [0, 0], angle = 0, most = Infinity, size: wanted = TEXT.usual } = setting;
  const whole = oneLine(words);
  const size = Math.max(Math.min(wanted, TEXT.small), wanted * Math.min(1, most / widthOf(whole, wanted)));
  const text = shortened(whole, size, most);
  const width = widthOf(text, size);
  const start = polar(polar(at, -anchor[0] * width, angle), -anchor[1] * size, angle + 90);
  return { kind: "text", layer, text, at: start, size, width, angle };
}

export const centreMark = (at: Point2, radius: number): Mark[] =>
  [0, 90].map((angle) => line("centre", polar(at, radius + 1, angle), polar(at, radius + 1, angle + 180)));

/** A quartered circle. */
export const datumMark = (at: Point2, radius = 1.6): Mark[] => [
  circle("dimensions", at, radius),
  {
    kind: "fill",
    layer: "dimensions",
    loops: [0, 180].map((start) => [at, ...[0, 18, 36, 54, 72, 90].map((angle) => polar(at, radius, start + angle))]),
  },
];

/** Lines at 45° or 135°, `pitch` apart, within some loops. */
export function hatching(loops: Point2[][], pitch: number, leansLeft: boolean): Mark[] {
  const [cosine, sine] = [leansLeft ? -Math.SQRT1_2 : Math.SQRT1_2, Math.SQRT1_2];
  const level = loops.map((loop) => loop.map(([x, y]): Point2 => [x * cosine + y * sine, y * cosine - x * sine]));
  const { min, max } = rectOf(level.flat());
  const marks: Mark[] = [];
  for (let y = (Math.floor(min[1] / pitch) + 0.5) * pitch; y < max[1]; y += pitch)
    for (const span of spansAt(level, y)) {
      const [from, to] = span.map((x) => plus([x * cosine, x * sine], [-y * sine, y * cosine]));
      if (distance(from, to) > 0.05) marks.push(line("hatch", from, to));
    }
  return marks;
}

/** Places as near as can be to those wanted, which ascend, with `gap` between neighbours. */
export function spreadOut(wanted: number[], gap: number): number[] {
  const blocks: { start: number; count: number }[] = [];
  for (const place of wanted) {
    let block = { start: place, count: 1 };
    for (let last = blocks.at(-1); last && last.start + last.count * gap > block.start; last = blocks.at(-1)) {
      const count = last.count + block.count;
      block = { start: (last.start * last.count + (block.start - last.count * gap) * block.count) / count, count };
      blocks.pop();
    }
    blocks.push(block);
  }
  return blocks.flatMap(({ start, count }) => Array.from({ length: count }, (_, i) => start + i * gap));
}
