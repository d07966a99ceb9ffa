import { inUnit } from "../params.ts";
import type { FeatureKind } from "./feature-kind.ts";

const price = (label: string, initial: number) => inUnit("", label, initial, 0, 1e9);
const pace = (label: string, initial: number) => inUnit("", label, initial, 0.01, 1e6);

/** Placeholders of a plausible size, for a team to replace with its own. */
export const RATES = {
  plain_steel: price("Plain steel / kg", 3),
  tool_steel: price("Tool steel / kg", 6),
  hard_steel: price("Hardened steel / kg", 12),
  light_metal: price("Aluminium / kg", 10),
  copper: price("Copper alloy / kg", 50),
  piece: price("Bought, each", 4),
  bought_kg: price("Bought / kg", 30),
  nozzle: price("Hot runner / nozzle", 1200),
  hour: price("Machine hour", 70),
  roughing: pace("Roughing, cm³/min", 30),
  drilling: pace("Drilling, mm/min", 60),
  finishing: pace("Finishing, cm²/min", 0.5),
  hole: price("Each hole, min", 2),
  setting: price("Setting a part, min", 45),
  press_hour: price("Press hour", 25),
  press_tonnes: price("Press hour, more for 100 t", 15),
  press_year: pace("Press hours a year", 6000),
  plastic_kg: price("Plastic / kg", 3),
};

export const rates: FeatureKind = { label: "Rates", prefix: "rate", params: () => RATES };
