import type { Box, Form, Frame } from "@toolroom/model";
import { formMesh } from "./forms.ts";
import { type Kernel, type Solid, toSolid } from "./kernel.ts";

/** A form of one part's virtual solid, placed in the coordinates of the part that it cuts. */
export interface Pocket {
  form: Form;
  frame: Frame;
}

/** A hole that ends this near a face, in millimetres, ends on it: no skin is left over its mouth. */
export const SKIN = 1e-3;

/** Heights that two chains of arithmetic should agree on come out equal once rounded to this. */
const STEPS_PER_MM = 1e4;

function placer({ origin, x, y, z }: Frame, host?: Box): (points: Float64Array) => void {
  return (points) => {
    for (let i = 0; i < points.length; i += 3) {
      const [a, b, c] = [points[i], points[i + 1], points[i + 2]];
      for (let k = 0; k < 3; k++) {
        let value = origin[k] + x[k] * a + y[k] * b + z[k] * c;
        if (host && Math.abs(value - host.min[k]) <= SKIN) value = host.min[k];
        if (host && Math.abs(value - host.max[k]) <= SKIN) value = host.max[k];
        points[i + k] = Math.round(value * STEPS_PER_MM) / STEPS_PER_MM;
      }
    }
  };
}

export const formSolid = (kernel: Kernel, { form, frame }: Pocket, host?: Box): Solid =>
  toSolid(kernel, formMesh(form, placer(frame, host)));

/** Forms in order, each added or cut. */
export const formsSolid = (kernel: Kernel, forms: Form[], frame: Frame): Solid =>
  forms
    .slice(1)
    .reduce(
      (solid, form) => solid[form.cut ? "subtract" : "add"](formSolid(kernel, { form, frame })),
      formSolid(kernel, { form: forms[0], frame }),
    );

/** All in one boolean, which is many times faster than one a hole. `box` has the faces that holes may end on. */
export const cutPockets = (kernel: Kernel, host: Solid, box: Box, pockets: Pocket[]): Solid =>
  kernel.Manifold.difference([host, ...pockets.map((pocket) => formSolid(kernel, pocket, box))]);
