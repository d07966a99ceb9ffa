import { type Box, type Form, type Frame, IDENTITY, type Pocket, SKIN } from "@toolroom/model";
import { formMesh } from "./forms.ts";
import { type Kernel, type Solid, toSolid } from "./kernel.ts";

/** Heights that two chains of arithmetic should agree on come out equal once rounded to this. */
const STEPS_PER_MM = 1e4;

/** A coordinate along one axis as it is cut: on a face of `host` if it all but is. */
export function onGrid(value: number, axis = 0, host?: Box): number {
  let snapped = value;
  if (host && Math.abs(value - host.min[axis]) <= SKIN) snapped = host.min[axis];
  if (host && Math.abs(value - host.max[axis]) <= SKIN) snapped = host.max[axis];
  return Math.round(snapped * STEPS_PER_MM) / STEPS_PER_MM;
}

function placer({ origin, x, y, z }: Frame, host?: Box): (points: Float64Array) => void {
  return (points) => {
    for (let i = 0; i < points.length; i += 3) {
      const [a, b, c] = [points[i], points[i + 1], points[i + 2]];
      for (let k = 0; k < 3; k++) points[i + k] = onGrid(origin[k] + x[k] * a + y[k] * b + z[k] * c, k, host);
    }
  };
}

export const formSolid = (kernel: Kernel, { form, frame }: Pocket, host?: Box): Solid =>
  toSolid(kernel, formMesh(form, placer(frame, host)));

/** Forms in order, each added to `start` or cut from it. Cuts that follow each other share a boolean. */
export function formsSolid(kernel: Kernel, forms: Form[], start?: Solid, faces?: Box): Solid {
  let solid = start ?? kernel.Manifold.union([]);
  let cuts: Solid[] = [];
  for (const [i, form] of forms.entries()) {
    const own = formSolid(kernel, { form, frame: IDENTITY }, faces);
    if (!form.cut) solid = i === 0 && !start ? own : solid.add(own);
    else cuts.push(own);
    if (cuts.length === 0 || forms[i + 1]?.cut) continue;
    solid = kernel.Manifold.difference([solid, ...cuts]);
    cuts = [];
  }
  return solid;
}

/** All in one boolean, which is many times faster than one a hole. `box` has the faces that holes may end on. */
export const cutPockets = (kernel: Kernel, host: Solid, box: Box, pockets: Pocket[]): Solid =>
  kernel.Manifold.difference([host, ...pockets.map((pocket) => formSolid(kernel, pocket, box))]);
