import type { Instance } from "@toolroom/assembly";
import { type Calculation, calculationsOf, figure, LAYOUT_ID, PRODUCT_ID } from "@toolroom/model";
import type { Built, Calculator } from "../calculations/calculator.ts";
import { insertsOf, nearestInsert } from "../queries.ts";
import { leastRunner } from "./runners/branches.ts";

const result = calculationsOf("feed");

/** Seconds, from the product's mass in grams: as the proposal writes it, and as it is taken where a design names none. */
const [QUICKEST, SLOWEST] = [0.4, 6];
export const USUAL_FILL_TIME = `round(clamp([product]::fill_share * sqrt([product]::mass) / 4, ${QUICKEST}, ${SLOWEST}), 0.1)`;
const usualFillTime = (mass: number, share = 1): number =>
  Math.round(10 * Math.min(SLOWEST, Math.max(QUICKEST, (share * Math.sqrt(mass)) / 4))) / 10;

/** Seconds. Every gate's shear and the cycle time follow from this one. */
export const fillTimeOf = ({ assembly, measures, plastic }: Pick<Built, "assembly" | "measures" | "plastic">): number =>
  assembly.value("fill-time", "value") ??
  usualFillTime((measures.volume * plastic.density) / 1000, assembly.value(PRODUCT_ID, "fill_share"));

/** The shear rate in each gate, in 1/s. Each has its share of the impression's flow in the fill, or with no fill an equal one. */
export function shearsIn(built: Built): { gate: Instance; shear: Calculation }[] {
  const { assembly, measures, process, inlets, delivered } = built;
  const cores = insertsOf(assembly, "core");
  return assembly.instances.flatMap((gate) => {
    const isSprue = gate.item.fills === "melt" && gate.object.variant === "direct";
    if (gate.role !== "gate" && !isSprue) return [];
    // A sprue is narrowest at the nozzle.
    const [d, width, depth = 0] = [isSprue ? "top" : "d", "width", "depth"].map((key) =>
      assembly.value(gate.object.id, key),
    );
    if (d === undefined && width === undefined) return [];
    const home = nearestInsert(cores, gate.frame.origin);
    const impression = home ? cores.indexOf(home) : -1;
    const [own, volumes] = [inlets[impression] ?? [], delivered?.[impression] ?? []];
    const share = volumes[own.indexOf(gate.id)] / volumes.reduce((sum, each) => sum + each, 0);
    const rate = (measures.volume / fillTimeOf(built)) * (Number.isNaN(share) ? 1 / (own.length || 1) : share);
    const [perSecond, formula, sizes] =
      d === undefined
        ? [
            (6 * rate) / ((width ?? 0) * depth ** 2),
            "6 · Q / (w · h²)",
            [figure("Width w", width ?? 0, "mm"), figure("Depth h", depth, "mm")],
          ]
        : [(32 * rate) / (Math.PI * d ** 3), "32 · Q / (π · d³)", [figure(isSprue ? "Orifice d" : "Tip d", d, "mm")]];
    const inputs = [figure("Flow Q", rate, "mm³/s"), ...sizes, figure("The plastic stands", process.shear, "1/s")];
    const shear = result("gate-shear", figure("Shear rate in the gate", perSecond, "1/s"), formula, inputs);
    return { gate, shear };
  });
}

const worstShear = (built: Built): Calculation[] =>
  shearsIn(built)
    .map(({ shear }) => shear)
    .sort((a, b) => b.value - a.value)
    .slice(0, 1);

function runnerSize({ assembly, measures, plastic, inlets }: Built): Calculation[] {
  const [trunk, approach] = assembly.values(LAYOUT_ID, "trunk", "approach");
  if (trunk === undefined || approach === undefined || !assembly.object("runner-d")) return [];
  const mass = (measures.volume * plastic.density) / 1000 / (inlets[0]?.length || 1);
  const least = leastRunner(mass, trunk + approach, measures.wall);
  return [
    result("runner-diameter", figure("Least runner Ø", least, "mm"), "the greater of √W · L^¼ / 3.7 and h + 1.5", [
      figure("Through one gate W", mass, "g"),
      figure("Sprue to cavity L", trunk + approach, "mm"),
      figure("Wall h", measures.wall, "mm"),
    ]),
  ];
}

function filling({ flow, measures, process }: Built): Calculation[] {
  if (!flow) return [];
  return [
    result("flow-ratio", figure("Flow length to wall", flow.flowLength / measures.wall, ": 1"), "L / h", [
      figure("Longest way from a gate L", flow.flowLength, "mm"),
      figure("Wall h", measures.wall, "mm"),
    ]),
    result("fill-pressure", figure("Injection pressure", flow.peak.pressure, "MPa"), "the highest in a coarse fill", [
      figure("At the end of filling", flow.pressure, "MPa"),
      figure("Of which in the feed", flow.feed.pressure, "MPa"),
      figure("The press gives", process.mostPressure, "MPa"),
    ]),
  ];
}

export const estimate: Calculator = (built) => [...filling(built), ...runnerSize(built), ...worstShear(built)];
