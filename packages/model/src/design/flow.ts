import { z } from "zod";

const positive = z.number().positive();

export const flowSchema = z.strictObject({
  /** Cross-WLF: `tau` in Pa, `D1` in Pa·s, and `D2` and `A2` in K. */
  viscosity: z.strictObject({
    n: positive.max(1),
    tau: positive,
    D1: positive,
    D2: positive,
    A1: positive,
    A2: positive,
  }),
  /** Of the melt: W/(m·K), J/(g·K) and g/cm³ */
  conductivity: positive,
  heat: positive,
  density: positive,
  /** °C under which it does not flow */
  noFlow: z.number(),
  /** °C: the least and the most at which it is moulded */
  melt: z.tuple([z.number(), z.number()]),
});

/** What a plastic's melt does in a mould. */
export type Flow = z.output<typeof flowSchema>;
