import { type BuiltGate, defineRules, type Finding } from "@toolroom/model";
import type { ResultCache } from "@toolroom/model/cache";
import { channelsOnParting, flowFindings, runnersSealed } from "@toolroom/moulding";
import type { Mould } from "../mould.ts";
import type { Steel } from "../steel/cut-steel.ts";
import { type CoarseFill, coarseFill } from "./coarse-fill.ts";
import { traceMelt } from "./melt.ts";

export interface Feed {
  /** For each impression. */
  gates: BuiltGate[][];
  flow?: CoarseFill;
  /** The mm³ that each of those gives in that fill. */
  delivered?: number[][];
  findings: Finding[];
}

const airless = defineRules("warning", "vent", {
  unvented: () =>
    "No vent lets the air out of the impression, so it will burn or fill short. Add one near the last place to fill.",
});

/** The melt's way to one product's gates, and how the air leaves. */
function trace(cache: ResultCache, mould: Mould): Feed {
  const { assembly, formed } = mould;
  const { parts, channels } = mould.steel;
  const untraced = { gates: [], findings: [] };
  if (!formed) return untraced;
  const { inserts, impression } = formed;
  const has = (fluid: string) => channels.some(({ instance }) => instance.item.fills === fluid);
  // A part that waits for another has been reported, and so has a bush that cuts its own sprue and misses.
  const isTraced =
    assembly.faults.size === 0 && (has("melt") || !parts.some(({ instance }) => instance.role === "sprue-bush"));
  const { gates, findings } = isTraced ? traceMelt(cache, channels, parts, impression, inserts.cores) : untraced;
  // The running fit of a turning ring lets the air out all round its teeth.
  const isVented = has("air") || parts.some(({ instance }) => instance.item.action === "ring");
  return {
    gates,
    findings: [
      ...findings,
      ...channelsOnParting(inserts.channels),
      ...runnersSealed(assembly, inserts.channels),
      ...(isTraced && !isVented ? [airless("unvented", [inserts.cavities[0]], {})] : []),
    ],
  };
}

/** How the melt runs from the nozzle to the end of each impression, for each product of a mould with this `steel`. */
export function simulateFeed(cache: ResultCache, members: Mould[], steel: Steel): Feed[] {
  const traced = members.map((mould) => ({ mould, ...trace(cache, mould) }));
  return coarseFill(cache, traced, steel).map(({ flow, findings }, i) => {
    const { mould, gates } = traced[i];
    const { sideCores = [], lines = [] } = mould.formed?.inserts.split ?? {};
    const joints = { sideCores: sideCores.map(({ mesh }) => mesh), lines };
    const first = traced.slice(0, i).flatMap((each) => each.gates).length;
    const own = flow && { ...flow.figures, impressions: flow.figures.impressions.slice(first, first + gates.length) };
    const shown = own ? flowFindings(mould.assembly, own, gates[0], joints) : [];
    const delivered = own?.impressions.map((each) => each.gates.map(({ volume }) => volume));
    return { gates, flow, delivered, findings: [...traced[i].findings, ...findings, ...shown] };
  });
}
