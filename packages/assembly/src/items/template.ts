import { ExpressionError, evaluate, interpolate, type Scope } from "@toolroom/expressions";
import {
  bendsOf,
  crossesItself,
  type Form,
  type FormTemplate,
  formatNumber,
  frameOf,
  isConvex,
  outlineArea,
  type Point2,
  threadSize,
  type Vec3,
} from "@toolroom/model";
import { holeClassOf } from "../relations/iso286.ts";

function positive(what: string, size: number): number {
  if (size <= 0) throw new ExpressionError(`These values give a ${what} of ${formatNumber(size)} mm`);
  return size;
}

function convex(what: string, points: Point2[]): Point2[] {
  if (!isConvex(points) || outlineArea(points) <= 0)
    throw new ExpressionError(`These values give a ${what} that is not convex and counter-clockwise`);
  return points;
}

/** A corner that repeats the one before it is left out, so that an item may offer more than a part needs. */
function closed(points: Point2[]): Point2[] {
  const corners = points.filter(([x, y], i) => points.at(i - 1)?.some((mm, k) => mm !== [x, y][k]));
  if (outlineArea(corners) <= 0)
    throw new ExpressionError("These values give an outline that is not counter-clockwise");
  if (crossesItself(corners)) throw new ExpressionError("These values give an outline that crosses itself");
  const turns = bendsOf(corners);
  return isConvex(corners) ? corners : corners.filter((_, i) => Math.abs(turns.at(i - 1) ?? 0) > 1e-9);
}

function evaluateForm(template: FormTemplate, scope: Scope, words: ReadonlyMap<string, string>): Form {
  const value = (expression: string) => evaluate(expression, scope);
  const { cut, purpose, only } = template;
  const triple = ([a, b, c] = ["0", "0", "0"]): Vec3 => [value(a), value(b), value(c)];
  const frame = template.turn || template.shift ? frameOf(triple(template.shift), triple(template.turn)) : undefined;
  const pairs = (points: [string, string][]) => points.map(([a, b]): Point2 => [value(a), value(b)]);
  const note = template.note && interpolate(template.note, scope, words);
  const fit = purpose === "thread" ? undefined : holeClassOf(note ?? (purpose === "fit" ? "H7" : ""));
  const common = {
    frame,
    x: value(template.x),
    y: value(template.y),
    cut,
    purpose,
    only,
    note,
    ...(fit && { fit }),
  };
  const extent = (start: string, end: string) => {
    const [from, to] = [value(start), value(end)];
    positive("height", to - from);
    return { from, to };
  };
  switch (template.kind) {
    case "block": {
      const [width, length] = [positive("width", value(template.width)), positive("length", value(template.length))];
      return { ...common, kind: "block", width, length, ...extent(template.from, template.to) };
    }
    case "hexagon":
      return {
        ...common,
        kind: "hexagon",
        flats: positive("width", value(template.flats)),
        ...extent(template.from, template.to),
      };
    case "prism":
      return {
        ...common,
        kind: "prism",
        outline: closed(pairs(template.outline)),
        ...extent(template.from, template.to),
      };
    case "ring": {
      const section = convex("section", pairs(template.section));
      positive("diameter", Math.min(...section.map(([diameter]) => diameter)));
      return { ...common, kind: "ring", section };
    }
    case "coil": {
      const [diameter, wire, thickness, turns] = (["diameter", "wire", "thickness", "turns"] as const).map((key) =>
        positive(key, value(template[key])),
      );
      const { from, to } = extent(template.from, template.to);
      positive("bore", diameter - 2 * wire);
      positive("gap between coils", (to - from - thickness) / turns - thickness);
      if (turns > 200) throw new ExpressionError("A coil may have at most 200 turns");
      return { ...common, kind: "coil", diameter, wire, thickness, turns, from, to };
    }
    case "ball":
      return { ...common, kind: "ball", radius: positive("radius", value(template.radius)), z: value(template.z) };
    case "round": {
      const profile = template.profile.map(([d, z]): [number, number] => [positive("diameter", value(d)), value(z)]);
      positive("length", profile[profile.length - 1][1] - profile[0][1]);
      for (let i = 1; i < profile.length; i++) {
        const rise = profile[i][1] - profile[i - 1][1];
        if (rise < -1e-9) positive("step", rise);
      }
      const [stated, size] = [template.thread, template.thread && threadSize(note)];
      if (!stated || !size) return { ...common, kind: "round", profile };
      const thread = { ...size, mouth: value(stated.mouth), end: value(stated.end), isBottoming: stated.bottoming };
      positive("thread length", Math.abs(thread.end - thread.mouth));
      return { ...common, kind: "round", profile, thread };
    }
  }
}

/** The forms whose conditions hold, with their numbers. */
export const evaluateForms = (templates: FormTemplate[], scope: Scope, words: ReadonlyMap<string, string>): Form[] =>
  templates
    .filter(({ when }) => when === undefined || evaluate(when, scope) !== 0)
    .map((form) => evaluateForm(form, scope, words));
