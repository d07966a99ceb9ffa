// The milled pockets that must come out exactly: ring grooves, and rectangles that are seats or fits.
import {
  axisAlong,
  type Box,
  boxSize,
  compose,
  type Form,
  type Frame,
  formBox,
  formFrame,
  type Groove,
  type Pocket,
  placePoint,
  type Rectangle,
  scale,
  toDegrees,
  type Vec3,
} from "@toolroom/model";
import { limitsOf } from "./holes.ts";

/** Whether another part is placed by it. A bar's or a slide core's outline is the impression's business. */
export const isSeated = ({ kind, purpose, fit, isSeat }: Form): boolean =>
  Boolean(fit || isSeat) ||
  purpose === "counterbore" ||
  purpose === "thread" ||
  (purpose === "pocket" && kind !== "prism");

/** From its middle and the edges of its width and length, in a program's coordinates. */
export const rectangleOf = ({ form }: Pocket, [x, y, z]: Vec3, u: Vec3, v: Vec3, depth: number): Rectangle => ({
  ...{ x, y, top: z + depth / 2, bottom: z - depth / 2 },
  width: Math.hypot(u[0], u[1]),
  length: Math.hypot(v[0], v[1]),
  angle: toDegrees(Math.atan2(u[1], u[0])),
  isFit: form.fit !== undefined,
});

/** Rings of rectangular section that face the spindle and lie within the stock's sides. */
export const groovesOf = (pockets: Pocket[], toProgram: Frame, stock: Box): Groove[] =>
  pockets.flatMap((pocket) => {
    const { form } = pocket;
    const placed = compose(toProgram, formFrame(pocket));
    if (form.kind !== "ring" || form.section.length !== 4 || axisAlong(placed.z) !== 2) return [];
    const [diameters, heights] = [0, 1].map((k) => [...new Set(form.section.map((corner) => corner[k]))]);
    if (diameters.length !== 2 || heights.length !== 2) return [];
    const ends = heights.map((z) => placePoint(placed, [form.x, form.y, z]));
    const [[x, y], levels] = [ends[0], ends.map((end) => end[2])];
    const [inner, outer] = [Math.min(...diameters), Math.max(...diameters)];
    const isInside = [x, y].every((at, k) => at - outer / 2 > stock.min[k] && at + outer / 2 < stock.max[k]);
    const [top, bottom] = [Math.min(stock.max[2], Math.max(...levels)), Math.min(...levels)];
    return isInside && bottom > stock.min[2] && bottom < top ? { x, y, top, bottom, inner, outer } : [];
  });

/** Those that face the spindle, as deep as they are in the stock. */
export const fitsOf = (pockets: Pocket[], toProgram: Frame, stock: Box): Rectangle[] =>
  pockets.flatMap((pocket) => {
    const { form } = pocket;
    const placed = compose(toProgram, formFrame(pocket));
    if (form.kind !== "block" || !isSeated(form) || axisAlong(placed.z) !== 2) return [];
    const middle = placePoint(placed, [form.x, form.y, (form.from + form.to) / 2]);
    const fit = rectangleOf(
      pocket,
      middle,
      scale(placed.x, form.width),
      scale(placed.y, form.length),
      form.to - form.from,
    );
    return { ...fit, bottom: Math.max(fit.bottom, stock.min[2]) };
  });

/** A pocket or a slot with a fit, as it is milled: in the middle of its tolerance. */
export function atMidTolerance(form: Form): Form {
  if (!form.fit || (form.kind !== "block" && form.kind !== "prism")) return form;
  const [width, length] = boxSize(formBox({ ...form, frame: undefined })).map((size) => {
    const { lower = 0, upper = 0 } = limitsOf(form.fit, size) ?? {};
    return 1 + (lower + upper) / 2 / size;
  });
  return form.kind === "block"
    ? { ...form, width: width * form.width, length: length * form.length }
    : { ...form, outline: form.outline.map(([x, y]) => [width * x, length * y]) };
}
