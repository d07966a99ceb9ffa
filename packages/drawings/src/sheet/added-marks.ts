import { formatNumber, type Mark, nearestOnRim, type ObjectOf, type Point2, polar, type Snap } from "@toolroom/model";
import { arrow, dot, lettering, line, TEXT } from "../marks/basic.ts";
import { bearing, boxOf, distance, minus, plus, type Span, times } from "../plane.ts";
import { wrapped } from "../text/runs.ts";

export type Annotation = ObjectOf<"annotation">;

/** A point on the paper that an annotation holds on to. */
export type Anchor = Omit<Snap, "key">;

const NOTE_WIDTH = 90;
const LEADING = 4.2;
/** Degrees. A gate or a slot may break a circle that is still made as one. */
const MOSTLY_WHOLE = 270;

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

/** A circle has a diameter, and an arc a radius. */
function roundMarks({ shift, text }: Annotation, round: Anchor, scale: number): Mark[] {
  const { at, diameter = 0, arcs = [[0, 360]] } = round;
  const label = plus(at, shift);
  const isWhole = arcs.reduce((sum, [from, to]) => sum + to - from, 0) > MOSTLY_WHOLE;
  // At an arc's very end, an arrow would seem to mean the line that it runs into.
  const middles = arcs.map(([from, to]): Span => [from + (to - from) / 5, to - (to - from) / 5]);
  const rim = nearestOnRim(isWhole ? round : { ...round, arcs: middles }, label, scale);
  const side = Number(label[0] < rim[0]);
  const words = `${isWhole ? `Ø${formatNumber(diameter)}` : `R${formatNumber(diameter / 2)}`} ${text}`.trim();
  return [
    line("dimensions", rim, label),
    arrow("dimensions", rim, bearing(label, rim)),
    lettering("dimensions", words, [label[0] + 1 - 2 * side, label[1]], { anchor: [side, 0.5], most: NOTE_WIDTH }),
  ];
}

/** Its figure stands at `shift` from the middle of what it measures. */
export function dimensionMarks(annotation: Annotation, from: Anchor, to: Anchor | undefined, scale: number): Mark[] {
  if (!to) return roundMarks(annotation, from, scale);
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
