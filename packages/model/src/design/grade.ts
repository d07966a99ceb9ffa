import { z } from "zod";

const within = (least: number, most: number, unit: string) => {
  const message = `must be a number from ${least} to ${most} ${unit}`;
  return z.number(message).min(least, message).max(most, message);
};
const range = (least: number, most: number) =>
  z
    .tuple([within(least, most, "°C"), within(least, most, "°C")], "must be the least and the most °C")
    .refine(([low, high]) => low <= high, "must give the least first");

const [celsius, shrinkage] = [within(50, 450, "°C"), within(0.01, 5, "%")];

export const gradeSchema = z.strictObject({
  name: z
    .string("must be text")
    .trim()
    .max(80, "must be at most 80 characters")
    .regex(/^\P{Cc}*$/u, "must not hold control characters")
    .regex(/[\p{L}\d]/u, "must have a letter or a digit"),
  /** The built-in plastic that gives what the sheet does not. */
  family: z.string("must be a built-in plastic's name").max(200),
  shrinkageAlong: shrinkage,
  shrinkageAcross: shrinkage.optional(),
  density: within(0.8, 2.5, "g/cm³").optional(),
  flowRate: z
    .strictObject({
      rate: within(0.1, 2000, "in 10 minutes"),
      unit: z.enum(["g", "cm3"], 'must be "g" or "cm3"'),
      temperature: celsius,
      load: within(0.3, 25, "kg"),
    })
    .optional(),
  viscosity: z
    .array(z.tuple([celsius, within(0.001, 1e6, "1/s"), within(0.1, 1e6, "Pa·s")], "must be °C, 1/s and Pa·s"))
    .min(1, "must have a point")
    .max(60, "must have at most 60 points")
    .optional(),
  modulus: within(5, 40_000, "MPa").optional(),
  yield: within(1, 400, "MPa").optional(),
  expansion: within(5, 300, "millionths for each K").optional(),
  melt: range(100, 450).optional(),
  mould: range(0, 220).optional(),
  eject: within(20, 300, "°C").optional(),
});

/** A maker's grade of plastic, by the figures of its data sheet. */
export type PlasticGrade = z.output<typeof gradeSchema>;
