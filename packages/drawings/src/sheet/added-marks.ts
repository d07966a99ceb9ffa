import { formatNumber, type Mark, type ObjectOf, type Point2, polar } from "@toolroom/model";
import { arrow, dot, lettering, line, TEXT } from "../marks/basic.ts";
import { bearing, boxOf, distance, minus, plus, times } from "../plane.ts";
import { wrapped } from "../text/runs.ts";

export type Annotation = ObjectOf<"annotation">;

/** A point on the paper that an annotation holds on to. `diameter` is in the model. */
export interface Anchor {
  at: Point2;
  diameter?: number;
}

const NOTE_WIDTH = 90;
const LEADING = 4.2;

/** Lines of text that hang from `at`. A leader runs to it from `from`, and it stands on the far side. */
export function noteMarks(text: string, at: Point2, from?: Point2, layer: "notes" | "faults" = "notes"): Mark[] {
  const side = from && at[0] < from[0] ? 1 : 0;
  const lines = wrapped(text.trim() || "Note", TEXT.usual, NOTE_WIDTH).slice(0, 40);
  const x = at[0] + (from ? 1 - 2 * side : 0);
  return [
    ...(from ? [dot(layer, from), line("dimensions", from, at)] : []),
    ...lines.flatMap((words, i) =>
      words ? lettering(layer, words, [x, at[1] - i * LEADING], { anchor: [side, 0.5] }) : [],
    ),
  ];
}

function diameterMarks({ shift, text }: Annotation, { at, diameter = 0 }: Anchor, scale: number): Mark[] {
  const label = plus(at, shift);
  const way = bearing(at, label);
  const rim = polar(at, (diameter * scale) / 2, way);
  const side = Number(label[0] < at[0]);
  const words = `Ø${formatNumber(diameter)} ${text}`.trim();
  return [
    line("dimensions", rim, label),
    arrow("dimensions", rim, distance(at, label) > distance(at, rim) ? way + 180 : way),
    lettering("dimensions", words, [label[0] + 1 - 2 * side, label[1]], { anchor: [side, 0.5], most: NOTE_WIDTH }),
  ];
}

/** Its figure stands at `shift` from the middle of what it measures. */
export function dimensionMarks(annotation: Annotation, from: Anchor, to: Anchor | undefined, scale: number): Mark[] {
  if (!to) return diameterMarks(annotation, from, scale);
  const { shift, text, way = "direct" } = annotation;
  const slope = way === "across" ? 0 : way === "up" ? 90 : bearing(from.at, to.at);
  // Read from below or from the right.
  const angle = slope > 90 + 1e-6 ? slope - 180 : slope < -90 + 1e-6 ? slope + 180 : slope;
  const unit = polar([0, 0], 1, angle);
  const label = plus(times(plus(from.at, to.at), 0.5), shift);
  const along = (point: Point2) => minus(point, label)[0] * unit[0] + minus(point, label)[1] * unit[1];
  const [a, b] = [from.at, to.at].sort((p, q) => along(p) - along(q));
  const [start, end] = [a, b].map((point) => polar(label, along(point), angle));
  const length = along(b) - along(a);
  const words = lettering("dimensions", `${formatNumber(length / scale)} ${text}`.trim(), polar(label, 1, angle + 90), {
    anchor: [0.5, 0],
    angle,
    most: NOTE_WIDTH,
  });
  const [isTight, half] = [length < 7, distance(boxOf([words]).min, boxOf([words]).max) / 2];
  const over = isTight ? 4.5 : 0;
  const extension = (point: Point2, foot: Point2) =>
    distance(point, foot) > 1
      ? [line("dimensions", polar(point, 1, bearing(point, foot)), polar(foot, 1.5, bearing(point, foot)))]
      : [];
  const reach = [
    Math.min(along(a) - over, along(a) > 0 ? -half : 0),
    Math.max(along(b) + over, along(b) < 0 ? half : 0),
  ];
  return [
    ...extension(a, start),
    ...extension(b, end),
    line("dimensions", ...reach.map((mm) => polar(label, mm, angle))),
    arrow("dimensions", start, isTight ? angle : angle + 180),
    arrow("dimensions", end, isTight ? angle + 180 : angle),
    words,
  ];
}
