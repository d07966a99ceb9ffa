import { type Assembly, type Instance, processFor } from "@toolroom/assembly";
import { invert, plasticOf, productOf } from "@toolroom/model";
import type { Running, WaterCircuit } from "@toolroom/simulation";
import { fillTimeOf } from "../../feed/estimate.ts";
import { insertsOf, nearestInsert } from "../../queries.ts";
import { placeBore } from "../bore.ts";
import { circuitOf, type Drilling } from "../network.ts";
import { type Metals, metalsIn } from "./metals.ts";
import { heatOfHalf, runningOf } from "./running.ts";
import { flowFor, isFed, linesIn } from "./water.ts";

/** All that the temperatures round an impression depend on, but for its shape and its water. */
export interface Heating {
  metals: Metals;
  running: Running;
  /** W for each half, by which the water's flow is chosen. */
  watts: number;
}

/** Absent without a product and its inserts. */
export function heatingOf(assembly: Assembly, materialOf?: (part: Instance) => string): Heating | undefined {
  const [product, measures, metals] = [
    productOf(assembly.design),
    assembly.impression?.measures,
    metalsIn(assembly, materialOf),
  ];
  if (!product || !measures || !metals) return undefined;
  const plastic = plasticOf(product, assembly.catalog);
  const process = processFor(assembly, plastic);
  const otherTime = fillTimeOf({ assembly, measures, plastic }) + process.dryCycle;
  return {
    metals,
    running: runningOf(plastic, process, otherTime),
    watts: heatOfHalf(plastic, process, measures, otherTime),
  };
}

/** The water that flows in the first cavity's inserts and in the plates, in those inserts' coordinates. `groups` are the joined drillings. */
export function waterOfFirst(assembly: Assembly, groups: Drilling[][], { running, watts }: Heating): WaterCircuit[] {
  const cores = insertsOf(assembly, "core");
  const inward = invert(cores[0].frame);
  const isFirst = ({ host }: Drilling) => host?.half && nearestInsert(cores, host.frame.origin) === cores[0];
  const circuits = groups.map(circuitOf);
  return groups.flatMap((group, i) => {
    // What serves another cavity takes that one's heat.
    if (!isFed(group) || (!group.some(isFirst) && group.some(({ host }) => host?.half))) return [];
    const { side, diameter } = circuits[i];
    const ways = circuits.reduce((sum, each) => sum + (each.side === side && each.length > 0 ? each.branches : 0), 0);
    const flow = flowFor(diameter, (cores.length * watts) / Math.max(1, ways), running.water);
    const own = group.filter((each) => isFirst(each) || !each.host?.half);
    return { flow, lines: linesIn(own, flow, running.water).map((line) => ({ ...line, ...placeBore(inward, line) })) };
  });
}
