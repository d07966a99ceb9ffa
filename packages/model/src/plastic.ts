import { z } from "zod";

export const plasticSchema = z.strictObject({
  name: z.string(),
  /** percent: least, usual, most */
  shrinkage: z.tuple([z.number(), z.number(), z.number()]),
  /** g/cm³ */
  density: z.number(),
});
export type Plastic = z.output<typeof plasticSchema>;
