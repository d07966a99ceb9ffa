import {
  defineProductRules,
  defineRules,
  type Facts,
  type Finding,
  formatNumber,
  InputError,
  type Plastic,
  PRODUCT_ID,
  processOf,
  type StudyMaps,
} from "@toolroom/model";
import type { Filled } from "../study.ts";
import { type Holding, type Packing, pack } from "./pack.ts";

/** Generic: the mm of sink that show on most faces, and the share of the product that may be molten as its gates freeze. */
const MOST = { sink: 0.05, molten: 0.3 };
/** Of the time until the gates freeze. Little melt moves in the rest of it. */
const HELD = 0.8;

const PRODUCT = [{ id: PRODUCT_ID, name: "The product" }];
const seconds = (time: number) => `${formatNumber(time, 1)} s`;

const sunk = defineProductRules("warning", "sink", {
  deep: ({ depth }: Facts<"depth">) =>
    `A sink mark about ${formatNumber(depth, 2)} mm deep is likely. Core out the thick place or thin the rib behind it, or gate nearer to it.`,
});

const unfed = defineRules("warning", "packing", {
  frozen: ({ freeze, molten }: Facts<"freeze" | "molten">) =>
    `The way from the nozzle freezes after ${seconds(freeze)} of holding, while ${formatNumber(100 * molten, 0)} % of the product is molten and cannot be packed. Enlarge the gate and its runner, or gate into the thickest wall.`,
  released: ({ held, freeze }: Facts<"held" | "freeze">) =>
    `The pressure is let off after ${seconds(held)}, and the gate is open until ${seconds(freeze)}, so melt runs back out of the product. Hold for longer.`,
});

const unsolved = defineRules("warning", "simulation", {
  unpacked: ({ why }: Facts<never, { why: string }>) => `Packing and warping were not simulated. ${why}`,
});

export const unpacked = (why: string): Finding => unsolved("unpacked", [], {}, { why });

function findingsOf({ holdTime: held, gateFreeze: freeze, moltenAtFreeze: molten, sink, sinkAt }: Packing["report"]) {
  const findings: Finding[] = [];
  if (held < HELD * freeze) findings.push(unfed("released", PRODUCT, { held, freeze }));
  else if (molten > MOST.molten) findings.push(unfed("frozen", PRODUCT, { freeze, molten }, { excess: molten }));
  if (sink > MOST.sink) findings.push(sunk("deep", PRODUCT, { depth: sink }, { at: sinkAt, excess: sink }));
  return findings;
}

/** Packs a plastic of the catalogue at one pressure in MPa. Throws an InputError if that cannot be done. */
export function studyPack(
  filled: Pick<Filled, "skins" | "filling" | "plans">,
  plastic: Plastic,
  { pressure, ...holding }: Pick<Holding, "melt" | "mould" | "seconds"> & { pressure: number },
): Packing & Pick<StudyMaps, "fields"> & { findings: Finding[] } {
  const { name, flow, tait, density } = plastic;
  if (!flow || !tait) throw new InputError(`The catalogue has no pvT figures for ${name}.`);
  // As in the study of cooling, these allow for the heat of crystallising.
  const { heat, diffusivity } = processOf(plastic);
  const freezing = { ...flow, density, heat, conductivity: diffusivity * density * heat };
  const packing = pack(filled, { ...holding, flow: freezing, tait, pressure: () => pressure });
  const fields = {
    volumetricShrinkage: Float32Array.from(packing.shrinkage, (share) => 100 * share),
    sink: Float32Array.from(packing.sinks),
  };
  return { ...packing, fields, findings: findingsOf(packing.report) };
}
