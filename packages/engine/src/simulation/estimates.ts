import { processIn } from "@toolroom/assembly";
import type { Build, Finding, Motion } from "@toolroom/model";
import { calculate, estimateCost, fitToPress, gateShears, shotOf } from "@toolroom/moulding";
import type { Mould } from "../mould.ts";
import { describePart } from "../steel/cut-steel.ts";
import type { Cooling } from "./cooling.ts";
import type { Feed } from "./feed.ts";
import { workIn } from "./work.ts";

export interface Estimates extends Pick<Build, "shot" | "press" | "calculations"> {
  ofGates: Finding[];
  ofPress: Finding[];
}

/** The figures of the cycle, the press that it needs, and the mould's cost. With no parts there is no `motion`. */
export function estimate(
  { assembly, formed, steel }: Mould,
  { gates, flow, delivered }: Feed,
  { circuits, heat }: Cooling,
  motion: Motion | undefined,
): Estimates {
  const [measures, cavities] = [formed?.product.impression.measures, formed?.inserts.cores.length ?? 0];
  const area = cavities * (measures?.area ?? 0);
  const cost = motion ? estimateCost(assembly, workIn(assembly, steel.parts, steel.bom), steel.bom, area) : [];
  const process = processIn(assembly);
  if (!formed || !measures || !process) return { calculations: cost, ofGates: [], ofPress: [] };

  const { plastic } = formed.product;
  const shot = shotOf(measures, cavities, steel.channels);
  const [parts, channels] = [steel.parts, steel.channels].map((all) =>
    all.map((part) => describePart(part, formed.inserts)),
  );
  const inlets = gates.map((own) => own.map(({ channel }) => channel));
  const built = { assembly, plastic, process, measures, cavities, shot, parts, channels, circuits, inlets, delivered };
  const calculations = calculate({ ...built, flow: flow?.figures, heat: heat?.report });
  const cycle = calculations.find(({ id }) => id === "cycle-time")?.value;
  const fit = motion && fitToPress(assembly, plastic, shot, motion, { force: flow?.force, cycle });
  return {
    shot,
    press: fit?.press,
    calculations: [...calculations, ...(fit?.calculations ?? []), ...cost],
    ofGates: gateShears(built),
    ofPress: fit?.findings ?? [],
  };
}
