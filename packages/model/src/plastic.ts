import { z } from "zod";

export const plasticSchema = z.strictObject({
  name: z.string(),
  /** percent: least, usual, most */
  shrinkage: z.tuple([z.number(), z.number(), z.number()]),
  /** g/cm³ */
  density: z.number(),
  /** mm: the least wall that fills, and the most that cools without sinking */
  wall: z.tuple([z.number(), z.number()]),
  /** degrees a side: least, usual */
  draft: z.tuple([z.number(), z.number()]),
});
export type Plastic = z.output<typeof plasticSchema>;

/** A product whose plastic the catalogue lacks is taken as the first, and its build says so. */
export const plasticOf = ({ plastic }: { plastic: string }, { plastics }: { plastics: Plastic[] }): Plastic =>
  plastics.find(({ name }) => name === plastic) ?? plastics[0];
