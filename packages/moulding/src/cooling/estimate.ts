import { type Calculation, type Circuit, calculationsOf, figure } from "@toolroom/model";
import type { Built, Calculator } from "../calculations/calculator.ts";
import { fillTimeOf } from "../feed/estimate.ts";

/** Water, in SI units. */
const DENSITY = 1000;
const VISCOSITY = 0.001;
const HEAT = 4200;
const TURBULENT = 4000;
/** K that the water may warm by along one circuit. */
const WARMING = 1;
/** Velocity heads lost at a drilled right angle. */
const TURN_LOSS = 1.3;
/** Seconds to open, eject and close: general practice for a small press. */
const DRY_CYCLE = 4;

const litres = (cubicMetres: number) => cubicMetres * 60_000;
const result = calculationsOf("cooling");

/** Pa, by Darcy and Weisbach with Blasius's friction factor. `flow` is m³/s, and lengths are metres. */
function pressureDrop(flow: number, diameter: number, length: number, turns: number): number {
  const speed = flow / ((Math.PI * diameter ** 2) / 4);
  const friction = 0.316 / ((DENSITY * speed * diameter) / VISCOSITY) ** 0.25;
  return (((friction * length) / diameter + TURN_LOSS * turns) * DENSITY * speed ** 2) / 2;
}

/** `heat` is the watts that each way through takes. */
function flows(circuit: Circuit, heat: number): Calculation[] {
  const { side, branches, shared, turns } = circuit;
  const name = side === "cavity" ? "Cavity" : "Core";
  const diameter = circuit.diameter / 1000;
  const turbulent = (TURBULENT * Math.PI * VISCOSITY * diameter) / (4 * DENSITY);
  const flow = Math.max(turbulent, heat / (DENSITY * HEAT * WARMING));
  const own = (circuit.length - shared) / branches;
  const drop =
    pressureDrop(flow, diameter, own / 1000, turns / branches) +
    pressureDrop(flow * branches, diameter, shared / 1000, 0);
  const line = figure("Line D", circuit.diameter, "mm");
  const ways = figure("Ways side by side n", branches);
  return [
    result(
      `${side}-turbulent-flow`,
      figure(`${name}: flow for turbulence`, litres(turbulent * branches), "l/min"),
      "n · Re · π · μ · D / (4 · ρ)",
      [
        figure("Reynolds number Re", TURBULENT),
        line,
        ways,
        figure("Viscosity μ", 1000 * VISCOSITY, "mPa·s"),
        figure("Density ρ", DENSITY, "kg/m³"),
      ],
    ),
    result(
      `${side}-flow`,
      figure(`${name}: flow to use`, litres(flow * branches), "l/min"),
      "n · P / (ρ · c · ΔT), or the flow for turbulence if that is more",
      [
        figure("Heat for each way P", heat, "W"),
        ways,
        figure("Specific heat c", HEAT, "J/(kg·K)"),
        figure("Warming ΔT", WARMING, "K"),
      ],
    ),
    result(
      `${side}-pressure-drop`,
      figure(`${name}: pressure drop`, drop / 1e5, "bar"),
      "(f · L / D + K · k) · ρ · v² / 2, with f = 0.316 / Re^¼; hoses aside",
      [
        figure("Speed v", flow / ((Math.PI * diameter ** 2) / 4), "m/s"),
        figure("Length of one way L", own, "mm"),
        ...(shared > 0 ? [figure("Shared, at the whole flow", shared, "mm")] : []),
        line,
        figure("Turns k", turns / branches),
        figure("Loss at each K", TURN_LOSS),
      ],
    ),
  ];
}

function times(built: Built): Calculation[] {
  const { melt, mould, eject, diffusivity } = built.process;
  const wall = built.measures.thickWall;
  const ratio = (melt - mould) / (eject - mould);
  const cooling = (wall ** 2 / (Math.PI ** 2 * diffusivity)) * Math.log((4 * ratio) / Math.PI);
  if (!(cooling > 0 && cooling < Infinity)) return [];
  const fill = fillTimeOf(built);
  return [
    result("cooling-time", figure("Cooling time", cooling, "s"), "h² / (π² · α) · ln(4/π · (Tm − Tw) / (Te − Tw))", [
      figure("Wall that nine tenths stay within h", wall, "mm"),
      figure("Diffusivity α", diffusivity, "mm²/s"),
      figure("Melt Tm", melt, "°C"),
      figure("Mould wall Tw", mould, "°C"),
      figure("Ejection Te", eject, "°C"),
    ]),
    result("cycle-time", figure("Cycle time", fill + cooling + DRY_CYCLE, "s"), "tf + tc + td", [
      figure("Filling tf", fill, "s"),
      figure("Packing and cooling tc", cooling, "s"),
      figure("Opening, ejecting and closing td", DRY_CYCLE, "s"),
    ]),
  ];
}

/** Of each half, the circuit that is hardest to drive. The halves are taken to share the heat equally. */
export const estimate: Calculator = (built) => {
  const { circuits = [], process, plastic, shot } = built;
  const timed = times(built);
  const cycle = timed.at(-1)?.value ?? Infinity;
  const watts = (((shot.volume * plastic.density) / 1000) * process.heat * (process.melt - process.eject)) / cycle;
  return [
    ...timed,
    ...(["cavity", "core"] as const).flatMap((side) => {
      const own = circuits.filter((circuit) => circuit.side === side && circuit.length > 0);
      const ways = own.reduce((sum, { branches }) => sum + branches, 0);
      return own.map((circuit) => flows(circuit, watts / 2 / ways)).sort((a, b) => b[2].value - a[2].value)[0] ?? [];
    }),
  ];
};
