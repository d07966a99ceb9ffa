import {
  LIMITS_ID,
  type Plastic,
  PRESS_ID,
  PROCESS_ID,
  type Process,
  plasticOf,
  processOf,
  productOf,
  RATES_ID,
  USUAL_PRESSURE,
} from "@toolroom/model";
import type { Assembly } from "./assembly.ts";
import { LIMITS } from "./features/check-limits.ts";
import { USUAL_DRY_CYCLE } from "./features/process.ts";
import { RATES } from "./features/rates.ts";

export type LimitName = keyof typeof LIMITS;

/** The project's limit. Where it has none, or that cannot be worked out, the default. */
export const limitOf = (assembly: Assembly, name: LimitName): number =>
  assembly.value(LIMITS_ID, name) ?? Number(LIMITS[name].default);

export type RateName = keyof typeof RATES;

/** The project's rate. Where it has none, or that cannot be worked out, the default. */
export const rateOf = (assembly: Assembly, name: RateName): number =>
  assembly.value(RATES_ID, name) ?? Number(RATES[name].default);

/** The plastic's process under the project's own settings. Its `pressure` is the one that is held. */
export interface SetProcess extends Process {
  /** s. With no `holdTime`, the pressure is held until the gates freeze. */
  holdTime?: number;
  dryCycle: number;
  /** MPa that the press gives at its nozzle. */
  mostPressure: number;
}

/** What every check, estimate and simulation of a design reads. */
export function processIn(assembly: Assembly): SetProcess | undefined {
  const product = productOf(assembly.design);
  return product && processFor(assembly, plasticOf(product, assembly.catalog));
}

export function processFor(assembly: Assembly, plastic: Plastic): SetProcess {
  const usual = processOf(plastic);
  const set = (key: string) => assembly.value(PROCESS_ID, key);
  return {
    ...usual,
    melt: set("melt") ?? usual.melt,
    mould: set("mould") ?? usual.mould,
    eject: set("eject") ?? usual.eject,
    pressure: set("hold") ?? usual.pressure,
    holdTime: set("hold_time") || undefined,
    dryCycle: set("dry_cycle") ?? USUAL_DRY_CYCLE,
    mostPressure: assembly.value(PRESS_ID, "pressure") ?? USUAL_PRESSURE,
  };
}
