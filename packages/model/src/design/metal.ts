import { z } from "zod";
import { common } from "./object.ts";

/** The rows of the cutting data. */
export const CUTTING_CLASSES = ["unalloyed", "alloy", "hardened", "aluminium"] as const;

export const metalSchema = z.strictObject({
  name: z.string(),
  /** g/cm³ */
  density: z.number(),
  cutting: z.enum(CUTTING_CLASSES),
  /** W/(m·K). Absent: the usual one for what it cuts like. */
  conductivity: z.number().positive().optional(),
});
export type Metal = z.output<typeof metalSchema>;

/** W/(m·K). Generic. */
export const USUAL_CONDUCTIVITY: Record<Metal["cutting"], number> = {
  unalloyed: 50,
  alloy: 32,
  hardened: 24.5,
  aluminium: 130,
};

export const conductivityOf = ({ conductivity, cutting }: Metal): number => conductivity ?? USUAL_CONDUCTIVITY[cutting];

/** The catalogue's metal for steel that water cannot reach. */
export const COPPER_ALLOY = "Copper alloy";

/** A metal that the catalogue lacks, as a person has described it. Parts refer to it by its name. */
export const ownMetalSchema = z.object({ type: z.literal("metal"), ...common, cutting: z.enum(CUTTING_CLASSES) });

const plainName = (name: string) => name.toLowerCase().replace(/\s/g, "").replaceAll(",", ".");

/** "al7075" is Al 7075, and "1,2311" is 1.2311. */
export const metalNamed = <T extends { name: string }>(metals: T[], name: string): T | undefined =>
  metals.find((metal) => plainName(metal.name) === plainName(name));
