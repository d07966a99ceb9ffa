import { z } from "zod";

const positive = z.number().positive();

export const KELVIN = 273.15;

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

const domainSchema = z.strictObject({ b1: positive, b2: positive, b3: positive, b4: z.number() });

/** Two-domain Tait, in m³/kg, Pa and K. An amorphous plastic has no `crystals`. */
export const taitSchema = z.strictObject({
  melt: domainSchema,
  solid: domainSchema,
  b5: positive,
  b6: z.number(),
  crystals: z.strictObject({ b7: positive, b8: positive, b9: positive }).optional(),
});

/** How a plastic's volume follows its pressure and temperature. */
export type Tait = z.output<typeof taitSchema>;
