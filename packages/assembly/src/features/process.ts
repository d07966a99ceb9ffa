import type { ParamSpec } from "@toolroom/model";
import { inUnit } from "../params.ts";
import type { FeatureKind } from "./feature-kind.ts";

const following = (label: string, usual: string, min: number, max: number): ParamSpec => ({
  ...inUnit("", label, 0, min, max),
  default: `[product]::${usual}`,
});

const PARAMS = {
  melt: following("Melt, °C", "usual_melt", 50, 500),
  mould: following("Mould, °C", "usual_mould", 0, 250),
  eject: following("Eject at, °C", "usual_eject", 0, 400),
  hold: following("Holding pressure, MPa", "usual_pressure", 1, 300),
  // 0 holds until the gates freeze.
  hold_time: inUnit("", "Holding time, s", 0, 0, 600),
  // General practice for a small press.
  dry_cycle: inUnit("", "Open, eject and close, s", 4, 0.1, 120),
};

export const USUAL_DRY_CYCLE = Number(PARAMS.dry_cycle.default);

/** What the setter gives the press. Each value follows the plastic until someone sets it. */
export const process: FeatureKind = { label: "Process", prefix: "process", params: () => PARAMS };
