import { z } from "zod";
import { InputError } from "../errors.ts";
import { flowSchema, taitSchema } from "./flow.ts";

const processSchema = z.strictObject({
  /** °C: the melt, the mould's wall, and the plastic when it is stiff enough to eject */
  melt: z.number(),
  mould: z.number(),
  eject: z.number(),
  /** °C at which it starts to shrink onto the core */
  solid: z.number(),
  /** mm²/s: conductivity / (density · heat), so that it too allows for the heat of crystallising */
  diffusivity: z.number(),
  /** J/(g·K), with the heat of crystallising spread over the range from melt to ejection */
  heat: z.number(),
  /** MPa, the mean in the cavity */
  pressure: z.number(),
  /** mm: the deepest vent that does not flash */
  vent: z.number(),
  /** An edge gate's depth as a share of the wall */
  gate: z.number(),
  /** 1/s: the most that it stands in a gate */
  shear: z.number(),
  /** MPa */
  modulus: z.number(),
  yield: z.number(),
  /** 1/K */
  expansion: z.number(),
  /** On steel */
  friction: z.number(),
});

/** How a plastic is moulded. Generic figures, for estimates. */
export type Process = z.output<typeof processSchema>;

/** Those of ABS, for a plastic that states none. */
const USUAL_PROCESS: Process = {
  melt: 230,
  mould: 60,
  eject: 90,
  solid: 132,
  diffusivity: 0.079,
  heat: 2.1,
  pressure: 41,
  vent: 0.03,
  gate: 0.7,
  shear: 50_000,
  modulus: 2280,
  yield: 44,
  expansion: 8.83e-5,
  friction: 0.5,
};

/** What a plastic asks of the steel: it has a filler that scours, it gives off acid, or it is clear. */
export const PLASTIC_TRAITS = ["abrasive", "corrosive", "optical"] as const;
export type PlasticTrait = (typeof PLASTIC_TRAITS)[number];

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
  /** percent that the warm moulding may be stretched as it is stripped off an undercut. Absent: nothing is stripped. */
  strain: z.number().min(0).max(100).optional(),
  traits: z.array(z.enum(PLASTIC_TRAITS)).optional(),
  process: processSchema.optional(),
  flow: flowSchema.optional(),
  tait: taitSchema.optional(),
  poisson: z.number().min(0).max(0.48).optional(),
  /** percent that it shrinks along the flow and across it, where fibres make those differ */
  directional: z.strictObject({ along: z.number(), across: z.number() }).optional(),
  /** A sentence on where its figures come from. With none, they are generic. */
  source: z.string().optional(),
});
export type Plastic = z.output<typeof plasticSchema>;

/** By a name as a person types it. */
export function plasticNamed(plastics: Plastic[], name: string): Plastic {
  const plastic = plastics.find((each) => each.name.toLowerCase() === name.trim().toLowerCase());
  if (plastic) return plastic;
  throw new InputError(`There is no plastic "${name}". Choose from ${plastics.map((each) => each.name).join(", ")}.`);
}

export const processOf = ({ process }: Plastic): Process => process ?? USUAL_PROCESS;
