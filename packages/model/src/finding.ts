import type { Vec3 } from "./vector.ts";

export type Severity = "error" | "warning" | "note";

/** Something a designer should know: a sentence with a number and a remedy. */
export interface Finding {
  severity: Severity;
  /** Stable, for programs: `undercut`, `interference`, `expression`… */
  code: string;
  message: string;
  /** Ids of the objects or pattern instances concerned. */
  parts: string[];
  /** Where to look, in mould coordinates. */
  at?: Vec3;
}

/** A number as sentences and tables show it: rounded, with no trailing zeros and no negative zero. */
export const formatNumber = (value: number, decimals = 3): string => String(Number(value.toFixed(decimals)) + 0);
