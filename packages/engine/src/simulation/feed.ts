import { type BuiltGate, defineRules, type Finding, type Vec3 } from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { channelsOnParting, type Fill, fillFrom, runnersSealed } from "@toolroom/moulding";
import { keyOf } from "../cache/cache.ts";
import type { Mould } from "../mould.ts";
import { type CoarseFill, coarseFill } from "./coarse-fill.ts";
import { traceMelt } from "./melt.ts";

export interface Feed {
  /** For each impression. */
  gates: BuiltGate[][];
  /** Where the melt enters the first impression, to a tenth of a millimetre, and how it spreads from there. */
  entries: Vec3[];
  fill?: Fill;
  flow?: CoarseFill;
  findings: Finding[];
}

const FILL_BYTES = 4e6;
const toTenth = (mm: number) => Math.round(mm * 10) / 10 + 0;

const airless = defineRules("warning", "vent", {
  unvented: () =>
    "No vent lets the air out of the impression, so it will burn or fill short. Add one near the last place to fill.",
});

const FILLS = resultKind<Fill>({ bytesOf: () => FILL_BYTES });

/** How the melt runs from the nozzle to the end of each impression, and how the air leaves. */
export function simulateFeed(cache: ResultCache, mould: Mould): Feed {
  const { assembly, formed } = mould;
  const { parts, channels } = mould.steel;
  const untraced = { gates: [], entries: [], findings: [] };
  if (!formed) return untraced;
  const { product, inserts, impression } = formed;
  const has = (fluid: string) => channels.some(({ instance }) => instance.item.fills === fluid);
  // A part that waits for another has been reported, and so has a bush that cuts its own sprue and misses.
  const isTraced =
    assembly.faults.size === 0 && (has("melt") || !parts.some(({ instance }) => instance.role === "sprue-bush"));
  const { gates, findings } = isTraced ? traceMelt(cache, channels, parts, impression, inserts.cores) : untraced;
  // The running fit of a turning ring lets the air out all round its teeth.
  const isVented = has("air") || parts.some(({ instance }) => instance.item.action === "ring");
  const entries = (gates[0] ?? []).map(({ at: [x, y, z] }): Vec3 => [toTenth(x), toTenth(y), toTenth(z)]);
  const { flow, findings: ofFlow } = coarseFill(cache, mould, gates);
  return {
    gates,
    flow,
    entries,
    fill:
      entries.length > 0
        ? cache.get(FILLS, keyOf(product.hash, entries), () => fillFrom(product.mesh, entries))
        : undefined,
    findings: [
      ...findings,
      ...ofFlow,
      ...channelsOnParting(inserts.channels),
      ...runnersSealed(assembly, inserts.channels),
      ...(isTraced && !isVented ? [airless("unvented", [inserts.cavities[0]], {})] : []),
    ],
  };
}
