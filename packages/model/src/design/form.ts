import { z } from "zod";
import { type Box, placeBox } from "../geometry/box.ts";
import { compose, type Frame, IDENTITY } from "../geometry/frame.ts";
import type { ScrewThread } from "./thread.ts";

/** In a data file, an expression may be written as a bare number. */
export const dataExpression = z.union([z.string(), z.number()]).transform(String);
const expression = dataExpression;

const points = z.array(z.tuple([expression, expression])).max(200);

const formCommon = {
  /** The form exists only while this is not 0. */
  when: expression.optional(),
  /** Removes steel from the forms before it. */
  cut: z.boolean().optional(),
  x: expression.default("0"),
  y: expression.default("0"),
  /** For a form that does not lie along Z: it is turned about X, Y and Z, in degrees, and then moved by `shift`. */
  turn: z.tuple([expression, expression, expression]).optional(),
  shift: z.tuple([expression, expression, expression]).optional(),
  /** In a virtual solid: what a machinist would call it. */
  purpose: z.enum(["clearance", "counterbore", "fit", "thread", "pocket", "melt", "water", "vent"]).optional(),
  /** In a virtual solid: the ISO 286 classes of the hole and the part, as in `H7/g6`, or the thread. Text with expressions in braces. */
  note: z.string().optional(),
  /** In a virtual solid: cuts only the insert that forms this side, or, with `plates`, anything but the two inserts, or a slide's parts, or a manifold. */
  only: z.enum(["cavity", "core", "plates", "slide", "manifold"]).optional(),
};

export const formSchema = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("block"),
    ...formCommon,
    width: expression,
    length: expression,
    from: expression,
    to: expression,
  }),
  /** Turned about Z through `profile`: pairs of diameter and height, going up. */
  z.strictObject({
    kind: z.literal("round"),
    ...formCommon,
    profile: points.min(2),
    /** Of a thread: the heights of its mouth and of the end of its full form, where the part's shape does not tell. */
    thread: z.strictObject({ mouth: expression, end: expression, bottoming: z.boolean().optional() }).optional(),
  }),
  z.strictObject({ kind: z.literal("hexagon"), ...formCommon, flats: expression, from: expression, to: expression }),
  /** An outline of X and Y, counter-clockwise, that does not cross itself. */
  z.strictObject({ kind: z.literal("prism"), ...formCommon, outline: points.min(3), from: expression, to: expression }),
  /** A closed section of diameters and heights, counter-clockwise, turned about Z. */
  z.strictObject({ kind: z.literal("ring"), ...formCommon, section: points.min(3) }),
  /** A spring of rectangular wire, `wire` across and `thickness` along Z. */
  z.strictObject({
    kind: z.literal("coil"),
    ...formCommon,
    diameter: expression,
    wire: expression,
    thickness: expression,
    turns: expression,
    from: expression,
    to: expression,
  }),
  z.strictObject({ kind: z.literal("ball"), ...formCommon, radius: expression, z: expression }),
]);

export type FormTemplate = z.output<typeof formSchema>;

interface Evaluated<T> extends Pick<FormTemplate, "cut" | "purpose" | "note" | "only"> {
  kind: T;
  x: number;
  y: number;
  /** Places a form that does not lie along its part's Z. */
  frame?: Frame;
  /** Absent from a thread whose name is not known. */
  thread?: ScrewThread;
  /** The hole's ISO 286 class, as in `H7`. */
  fit?: string;
  /** Its part bears on its floor, so a drill's point would be in the way. */
  isSeat?: boolean;
}

export type Point2 = [number, number];

/** A form feature with its numbers worked out, in its part's coordinates. */
export type Form =
  | (Evaluated<"block"> & { width: number; length: number; from: number; to: number })
  | (Evaluated<"round"> & { profile: [diameter: number, z: number][] })
  | (Evaluated<"hexagon"> & { flats: number; from: number; to: number })
  /** A counter-clockwise outline, extruded. */
  | (Evaluated<"prism"> & { outline: Point2[]; from: number; to: number })
  /** A closed section of diameters and heights, counter-clockwise, turned about Z. */
  | (Evaluated<"ring"> & { section: Point2[] })
  | (Evaluated<"coil"> & { diameter: number; wire: number; thickness: number; turns: number; from: number; to: number })
  | (Evaluated<"ball"> & { radius: number; z: number });

export type RoundForm = Extract<Form, { kind: "round" }>;

/** A form of one part's virtual solid, placed in the coordinates of the part that it cuts. */
export interface Pocket {
  form: Form;
  frame: Frame;
}

/** Places the form's own axes, which may be turned within its part. */
export const formFrame = ({ form, frame }: Pocket): Frame => compose(frame, form.frame ?? IDENTITY);

/** A hole that ends this near a face, in millimetres, ends on it: no skin is left over its mouth. */
export const SKIN = 1e-3;

export const formBox = (form: Form): Box => (form.frame ? placeBox(form.frame, ownBox(form)) : ownBox(form));

const around = ({ x, y }: Form, halfX: number, halfY: number, from: number, to: number): Box => ({
  min: [x - halfX, y - halfY, from],
  max: [x + halfX, y + halfY, to],
});

function ownBox(form: Form): Box {
  switch (form.kind) {
    case "block":
      return around(form, form.width / 2, form.length / 2, form.from, form.to);
    case "hexagon":
      return around(form, form.flats / Math.sqrt(3), form.flats / 2, form.from, form.to);
    case "ball":
      return around(form, form.radius, form.radius, form.z - form.radius, form.z + form.radius);
    case "coil":
      return around(form, form.diameter / 2, form.diameter / 2, form.from, form.to);
    case "prism": {
      const [xs, ys] = [0, 1].map((k) => form.outline.map((point) => point[k]));
      return {
        min: [form.x + Math.min(...xs), form.y + Math.min(...ys), form.from],
        max: [form.x + Math.max(...xs), form.y + Math.max(...ys), form.to],
      };
    }
    case "round":
    case "ring": {
      let radius = -Infinity;
      let from = Infinity;
      let to = -Infinity;
      for (const point of form.kind === "round" ? form.profile : form.section) {
        radius = Math.max(radius, point[0] / 2);
        from = Math.min(from, point[1]);
        to = Math.max(to, point[1]);
      }
      return around(form, radius, radius, from, to);
    }
  }
}
