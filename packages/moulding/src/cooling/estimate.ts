import { type Calculation, type Circuit, calculationsOf, figure, type Process } from "@toolroom/model";
import { STIFF, WATER_HEAT, waterAt } from "@toolroom/simulation";
import type { Built, Calculator } from "../calculations/calculator.ts";
import { fillTimeOf } from "../feed/estimate.ts";
import { heatOfHalf, slabTime } from "./heat/running.ts";
import {
  flowFor,
  LITRE_A_MINUTE,
  pressureDrop,
  speedIn,
  TURBULENT,
  TURN_LOSS,
  turbulentFlow,
  WARMING,
} from "./heat/water.ts";

const result = calculationsOf("cooling");

/** `heat` is the watts that each way through takes. */
function flows(circuit: Circuit, heat: number, celsius: number): Calculation[] {
  const { side, diameter, branches, shared, turns } = circuit;
  const name = side === "cavity" ? "Cavity" : "Core";
  const { viscosity, density } = waterAt(celsius);
  const flow = flowFor(diameter, heat, celsius);
  const litres = (each: number) => (each * branches) / LITRE_A_MINUTE;
  const line = figure("Line D", diameter, "mm");
  const ways = figure("Ways side by side n", branches);
  return [
    result(
      `${side}-turbulent-flow`,
      figure(`${name}: flow for turbulence`, litres(turbulentFlow(diameter, celsius)), "l/min"),
      "n · Re · π · μ · D / (4 · ρ)",
      [
        figure("Reynolds number Re", TURBULENT),
        line,
        ways,
        figure("Viscosity μ", 1000 * viscosity, "mPa·s"),
        figure("Density ρ", density, "kg/m³"),
      ],
    ),
    result(
      `${side}-flow`,
      figure(`${name}: flow to use`, litres(flow), "l/min"),
      "n · P / (ρc · ΔT), or the flow for turbulence if that is more",
      [
        figure("Heat for each way P", heat, "W"),
        ways,
        figure("Heat capacity ρc", 1000 * WATER_HEAT, "kJ/(l·K)"),
        figure("Warming ΔT", WARMING, "K"),
      ],
    ),
    result(
      `${side}-pressure-drop`,
      figure(`${name}: pressure drop`, pressureDrop(circuit, flow * branches, celsius), "bar"),
      "(f · L / D + K · k) · ρ · v² / 2, with f = (0.79 · ln Re − 1.64)⁻²; hoses aside",
      [
        figure("Speed v", speedIn(diameter, flow) / 1000, "m/s"),
        figure("Length of one way L", (circuit.length - shared) / branches, "mm"),
        ...(shared > 0 ? [figure("Shared, at the whole flow", shared, "mm")] : []),
        line,
        figure("Turns k", turns / branches),
        figure("Loss at each K", TURN_LOSS),
      ],
    ),
  ];
}

const temperatures = ({ melt, mould, eject }: Process) => [
  figure("Melt Tm", melt, "°C"),
  figure("Water Tw", mould, "°C"),
  figure("Ejection Te", eject, "°C"),
];

/** With no water near the product there is no solve, and its steel is taken to be at the water's temperature. */
function coolingTime({ process, measures: { thickWall }, heat }: Built): Calculation {
  if (!heat)
    return result(
      "cooling-time",
      figure("Cooling time, if water held the steel at Tw", slabTime(thickWall, process), "s"),
      "h² / (π² · α) · ln(4/π · (Tm − Tw) / (Te − Tw))",
      [
        figure("Wall that nine tenths stay within h", thickWall, "mm"),
        figure("Diffusivity α", process.diffusivity, "mm²/s"),
        ...temperatures(process),
      ],
    );
  return result(
    "cooling-time",
    figure("Cooling time", heat.coolingTime, "s"),
    `Conduction in the steel and through the wall, until the middle of ${100 * STIFF} % of the product is down to Te`,
    [
      ...temperatures(process),
      figure("Diffusivity α", process.diffusivity, "mm²/s"),
      figure("Coolest steel", heat.steelTemperature[0], "°C"),
      figure("Hottest steel", heat.steelTemperature[1], "°C"),
      figure("Heat into each pair of inserts", heat.heat.plastic, "W"),
    ],
  );
}

function times(built: Built): Calculation[] {
  const [cooling, fill, { dryCycle }] = [coolingTime(built), fillTimeOf(built), built.process];
  if (!(cooling.value > 0 && cooling.value < Infinity)) return [];
  return [
    cooling,
    result("cycle-time", figure("Cycle time", fill + cooling.value + dryCycle, "s"), "tf + tc + td", [
      figure("Filling tf", fill, "s"),
      figure("Packing and cooling tc", cooling.value, "s"),
      figure("Opening, ejecting and closing td", dryCycle, "s"),
    ]),
  ];
}

/** Of each half, the circuit that is hardest to drive. */
export const estimate: Calculator = (built) => {
  const { circuits = [], process, plastic, measures, cavities } = built;
  const watts = cavities * heatOfHalf(plastic, process, measures, fillTimeOf(built) + process.dryCycle);
  return [
    ...times(built),
    ...(["cavity", "core"] as const).flatMap((side) => {
      const own = circuits.filter((circuit) => circuit.side === side && circuit.length > 0);
      const ways = own.reduce((sum, { branches }) => sum + branches, 0);
      const all = own.map((circuit) => flows(circuit, watts / ways, process.mould));
      return all.sort((a, b) => b[2].value - a[2].value)[0] ?? [];
    }),
  ];
};
