import type { Instance } from "@toolroom/assembly";
import { formsShaping, type Shaping } from "@toolroom/brep/pieces";
import {
  aimed,
  drapeOf,
  formsSolid,
  type Kernel,
  ON_PLANE,
  placeSolid,
  type Rise,
  riseOf,
  type Solid,
  toSolid,
  unraisedMesh,
} from "@toolroom/geometry";
import { type Box, boxCentre, type Form, formBox, placeBox, translation, unionBox, type Vec3 } from "@toolroom/model";
import { heightUnder, type Laid, PITCH } from "@toolroom/moulding";
import { keyOf } from "../cache/cache.ts";
import type { ExactSplit, ShapedBlank } from "../steel/part.ts";
import type { Halves } from "./inserts.ts";

/** A runner, a gate or a vent that follows a stepped or curved parting surface. */
export interface Groove {
  /** The core insert of its cavity. */
  core: Instance;
  /** What runs in it, in its own coordinates. */
  solid: ShapedBlank;
  /** What it takes from each half, in the inserts' coordinates. */
  cuts: Record<keyof Halves, ShapedBlank[]>;
  /** The channel as it pockets all else. */
  outside: Instance;
  /** The channel as blocks that hold it, for what keeps its distance from pockets. */
  envelope: Instance;
}

/** mm that a form in one half is carried into the other's space, so that no skin of steel is left over it. */
const OVERRUN = 1;
/** mm that a groove's faces may move to be rid of needless facets. */
const TOLERANCE = 0.001;
/** mm: the length of the blocks of an envelope. */
const LINK = 4;

/** +1 for a form that lies wholly in the cavity's side, −1 in the core's, and 0 across the parting. */
function sideOf(form: Form): number {
  const { min, max } = formBox(form);
  return Number(min[2] > -ON_PLANE) - Number(max[2] < ON_PLANE);
}

/** A form on the surface. Both kernels make it from one description, unless it is of a kind that has none. */
function laid(form: Form, rise: Rise, overrun = 0): { make(kernel: Kernel): Solid; shaping: Shaping } {
  const raised = (solid: Solid, by: (point: Vec3) => number) =>
    solid
      .refineToLength(PITCH)
      .warp((point) => {
        point[2] += by(point);
      })
      .asOriginal()
      .simplify(TOLERANCE);
  const drape = drapeOf(form, rise, PITCH, overrun);
  if (drape) {
    const fitted = riseOf(drape);
    return {
      make: (kernel) => raised(toSolid(kernel, unraisedMesh(drape)), ([x, y]) => fitted(x, y)),
      shaping: { kind: "draped", drape },
    };
  }
  if (form.kind === "round") {
    const drilled = [aimed(form, rise, overrun)];
    return { make: (kernel) => formsSolid(kernel, drilled), shaping: formsShaping(drilled) };
  }
  // Its exact solid is only lifted, and so agrees with its mesh only where the surface is level.
  const [x, y] = boxCentre(formBox(form));
  return {
    make: (kernel) =>
      raised(formsSolid(kernel, [form]), ([x, y, z]) => rise(x, y) + (Math.abs(z) < ON_PLANE ? overrun : 0)),
    shaping: { kind: "form", form, frame: translation([0, 0, rise(x, y)]) },
  };
}

export function grooveOf(part: Instance, { core, frame, face }: NonNullable<Laid["follows"]>, halves: Halves): Groove {
  const riseOver = (surface: typeof face): Rise => {
    const height = heightUnder(surface, frame);
    return (x, y) => height(x, y) - frame.origin[2];
  };
  const rise = riseOver(face);
  const trueRise = ({ heightNear }: ExactSplit) =>
    riseOver((x, y) => {
      const meshed = face(x, y);
      return meshed === undefined ? undefined : heightNear([x, y, meshed]);
    });
  const key = keyOf(halves.cavity.hash, halves.core.hash, frame);

  const links = (form: Form): Box[] => {
    const { min, max } = formBox(form);
    const count = Math.ceil((max[0] - min[0]) / LINK);
    return Array.from({ length: count }, (_, i) => {
      const [from, to] = [i, i + 1].map((k) => min[0] + ((max[0] - min[0]) * k) / count);
      const rises = [from, (from + to) / 2, to].flatMap((x) => [rise(x, min[1]), rise(x, max[1])]);
      return { min: [from, min[1], min[2] + Math.min(...rises)], max: [to, max[1], max[2] + Math.max(...rises)] };
    });
  };
  const cutsOf = (half: keyof Halves, sign: number): ShapedBlank[] =>
    part.shape.virtual.flatMap((form, i) => {
      if (!part.object.pockets || (form.only ?? half) !== half || sideOf(form) === -sign) return [];
      // Each by its own amount, since two curved faces in one place fail a boolean.
      const overrun = -sideOf(form) * OVERRUN * (1 + i / 10);
      return {
        key: keyOf(key, form, overrun),
        box: placeBox(frame, unionBox(links(form))),
        make: (kernel) => placeSolid(laid(form, rise, overrun).make(kernel), frame),
        shaping: (split) => ({ kind: "moved", of: laid(form, trueRise(split), overrun).shaping, frame }),
      };
    });
  const { real, virtual } = part.shape;
  const withRoom = (forms: Form[]): Instance => ({ ...part, shape: { ...part.shape, virtual: forms } });
  return {
    core,
    solid: {
      key: keyOf(key, real),
      box: unionBox(real.flatMap(links)),
      make: (kernel) =>
        real.reduce(
          (solid, form) => solid[form.cut ? "subtract" : "add"](laid(form, rise).make(kernel)),
          kernel.Manifold.union([]),
        ),
      shaping: (split) => formsShaping(real, undefined, (form) => laid(form, trueRise(split)).shaping),
    },
    cuts: { cavity: cutsOf("cavity", 1), core: cutsOf("core", -1) },
    // The surface is back at the main level where it leaves the inserts.
    outside: withRoom(
      virtual.flatMap((form) => ((form.only ?? "plates") === "plates" ? { ...form, only: "plates" } : [])),
    ),
    envelope: withRoom(
      virtual.flatMap((form) =>
        links(form).map(
          ({ min, max }): Form => ({
            kind: "block",
            x: (min[0] + max[0]) / 2,
            y: (min[1] + max[1]) / 2,
            width: max[0] - min[0],
            length: max[1] - min[1],
            from: min[2],
            to: max[2],
            purpose: form.purpose,
            only: form.only,
          }),
        ),
      ),
    ),
  };
}
