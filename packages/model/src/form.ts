import { z } from "zod";
import type { Box } from "./box.ts";

/** In a data file, an expression may be written as a bare number. */
export const dataExpression = z.union([z.string(), z.number()]).transform(String);
const expression = dataExpression;

const formCommon = {
  /** The form exists only while this is not 0. */
  when: expression.optional(),
  /** Removes steel from the forms before it. */
  cut: z.boolean().optional(),
  x: expression.default("0"),
  y: expression.default("0"),
  /** In a virtual solid: what a machinist would call it. */
  purpose: z.enum(["clearance", "counterbore", "fit", "thread", "pocket", "melt"]).optional(),
  /** In a virtual solid: cuts only the insert that forms this side. */
  only: z.enum(["cavity", "core"]).optional(),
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
    profile: z.array(z.tuple([expression, expression])).min(2),
  }),
  z.strictObject({ kind: z.literal("hexagon"), ...formCommon, flats: expression, from: expression, to: expression }),
  z.strictObject({ kind: z.literal("ball"), ...formCommon, radius: expression, z: expression }),
]);

export type FormTemplate = z.output<typeof formSchema>;

type Evaluated<T> = { kind: T; x: number; y: number } & Pick<FormTemplate, "cut" | "purpose" | "only">;

/** A form feature with its numbers worked out, in its part's coordinates. */
export type Form =
  | (Evaluated<"block"> & { width: number; length: number; from: number; to: number })
  | (Evaluated<"round"> & { profile: [diameter: number, z: number][] })
  | (Evaluated<"hexagon"> & { flats: number; from: number; to: number })
  | (Evaluated<"ball"> & { radius: number; z: number });

export function formBox(form: Form): Box {
  const around = (halfX: number, halfY: number, from: number, to: number): Box => ({
    min: [form.x - halfX, form.y - halfY, from],
    max: [form.x + halfX, form.y + halfY, to],
  });
  switch (form.kind) {
    case "block":
      return around(form.width / 2, form.length / 2, form.from, form.to);
    case "hexagon":
      return around(form.flats / Math.sqrt(3), form.flats / 2, form.from, form.to);
    case "ball":
      return around(form.radius, form.radius, form.z - form.radius, form.z + form.radius);
    case "round": {
      const radius = Math.max(...form.profile.map(([diameter]) => diameter / 2));
      return around(radius, radius, form.profile[0][1], form.profile[form.profile.length - 1][1]);
    }
  }
}
