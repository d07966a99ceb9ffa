import { ExpressionError } from "@toolroom/expressions";
import { type Box, type Form, type FormTemplate, formatNumber, formBox, type Part, unionBox } from "@toolroom/model";
import type { Evaluation } from "./evaluation.ts";
import { itemOf } from "./item.ts";

/** A part's form features with their numbers, in its own coordinates. */
export interface Shape {
  real: Form[];
  virtual: Form[];
  /** Around the real solid. */
  box: Box;
}

function positive(what: string, size: number): number {
  if (size <= 0) throw new ExpressionError(`These values give a ${what} of ${formatNumber(size)} mm`);
  return size;
}

function evaluateForm(template: FormTemplate, value: (expression: string) => number): Form {
  const { cut, purpose, only } = template;
  const common = { x: value(template.x), y: value(template.y), cut, purpose, only };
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
    case "ball":
      return { ...common, kind: "ball", radius: positive("radius", value(template.radius)), z: value(template.z) };
    case "round": {
      const profile = template.profile.map(([d, z]): [number, number] => [positive("diameter", value(d)), value(z)]);
      positive("length", profile[profile.length - 1][1] - profile[0][1]);
      for (let i = 1; i < profile.length; i++) {
        const rise = profile[i][1] - profile[i - 1][1];
        if (rise < -1e-9) positive("step", rise);
      }
      return { ...common, kind: "round", profile };
    }
  }
}

export function shapeOf(part: Part, evaluation: Evaluation): Shape {
  return evaluation.once(part.id, "shape", () => {
    const item = itemOf(part, evaluation);
    const value = (expression: string) => evaluation.evaluate(part.id, expression);
    const forms = (templates: FormTemplate[]) =>
      templates.filter(({ when }) => when === undefined || value(when) !== 0).map((form) => evaluateForm(form, value));
    const real = forms(item.real);
    return { real, virtual: forms(item.virtual), box: unionBox(real.filter(({ cut }) => !cut).map(formBox)) };
  });
}
