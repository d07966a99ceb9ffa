import { type FillFigures, type Flow, type GateFlow, type Mesh, memoized, type Vec3 } from "@toolroom/model";
import { airTraps } from "./fill/air-traps.ts";
import { type Filling, fill, type Injection } from "./fill/fill.ts";
import { pathsOf } from "./fill/paths.ts";
import { weldLines } from "./fill/weld-lines.ts";
import { regated, type Skins, skinsOf } from "./mesh/skins.ts";
import { clampForceOf, neighbourhoodsOf, planOf, probing, ventsOf } from "./mesh/surface.ts";
import { joined } from "./mesh/walls.ts";

/** `flow` is for the first impression and all the `others`, each by its weight. */
export interface Study extends Injection {
  product: Mesh;
  plastic: Flow;
  /** They share one pressure, unless the feed has a branch to each. */
  gates: Vec3[];
  /** Impressions that are fed otherwise, `weight` of each for one of the first. The feed counts their gates on from `gates`. */
  others?: { gates: Vec3[]; weight: number }[];
  /** A unit direction, along which the mould opens. */
  pull: Vec3;
  /** Closed lines along which the air leaves. With none, it leaves at the product's outline, seen along the pull. */
  partingLines?: Vec3[][];
  probes?: Vec3[];
  /** About how many the flow's mesh is to have. */
  triangles?: number;
}

/** In the product's coordinates. Forces are those of the product alone, with the `others` by their weights. */
export interface FillReport extends FillFigures {
  /** The first, and then the `others`. */
  impressions: { fillTime: number; gates: GateFlow[] }[];
  /** `arrival` is null where the melt does not reach. */
  probes: { arrival: number | null; pressure: number }[];
}

/** The values at the nodes are those of the first impression. */
export interface Filled {
  report: FillReport;
  skins: Skins;
  filling: Filling;
  /** The products' kN at each step of the filling's curve. */
  forces: number[];
}

const TRIANGLES = 16_000;
const COARSE = { triangles: 2000, stride: 2 };

const greatest = (values: Float64Array) => values.reduce((most, value) => Math.max(most, value || 0), 0);

function fillSkins(skins: Skins, study: Study): Filled {
  const { plastic, pull, others = [] } = study;
  const probes = (study.probes ?? []).map((probe) => probing(skins, probe));
  const kinds = [
    { walls: skins, weight: 1 },
    ...others.map(({ gates, weight }) => ({ walls: regated(skins, gates), weight })),
  ];
  const size = skins.points.length;
  const [plan, forces]: [Float64Array, number[]] = [planOf(skins, pull), []];
  const whole = fill(others.length > 0 ? joined(kinds) : skins, plastic, study, (_, pressureAt) => {
    let newtons = 0;
    for (const [kind, { weight }] of kinds.entries())
      for (let node = 0; node < size; node++) newtons += weight * plan[node] * pressureAt(kind * size + node);
    forces.push(newtons / 1000);
  });
  const of = (values: Float64Array, kind = 0) => values.subarray(kind * size, (kind + 1) * size);
  const forceOf = (pressures: Float64Array) =>
    kinds.reduce((sum, { weight }, kind) => sum + weight * clampForceOf(skins, of(pressures, kind), pull), 0);
  const [arrivals, temperatures, shear, pressures] = [
    whole.arrivals,
    whole.temperatures,
    whole.shear,
    whole.pressures,
  ].map((values) => of(values));
  const [fillTime, pressure] = whole.curve[whole.curve.length - 1];

  const paths = kinds.map(({ walls }, kind) => pathsOf(walls, of(whole.arrivals, kind)));
  const latest = greatest(whole.arrivals);
  let inlet = 0;
  const impressions = kinds.map(({ walls, weight }, kind) => {
    const gates = walls.inlets.map((nodes, gate): GateFlow => {
      const isOwn = (node: number) => paths[kind].sources[node] === gate;
      const ownOf = (values: Float64Array) => values.filter((_, node) => isOwn(node));
      const given = whole.delivered[inlet++] ?? weight * ownOf(skins.volumes).reduce((sum, each) => sum + each, 0);
      return {
        volume: given / weight,
        pressure: nodes.reduce((sum, node) => sum + of(whole.pressures, kind)[node], 0) / nodes.length,
        // A node arrives when it is half full.
        fillTime: (fillTime * greatest(ownOf(of(whole.arrivals, kind)))) / (latest || 1),
      };
    });
    return { fillTime: Math.max(...gates.map((gate) => gate.fillTime)), gates };
  });

  const reached = whole.temperatures.filter((celsius) => !Number.isNaN(celsius)).sort();
  const unreached = arrivals.findIndex(Number.isNaN);
  const { around } = neighbourhoodsOf(skins);
  const report: FillReport = {
    ...{ filled: whole.filled, fillTime, pressure, impressions },
    clampForce: forceOf(whole.pressures),
    peak: { pressure: whole.peak.pressure, clampForce: forceOf(whole.peak.pressures) },
    frontTemperature: [reached[0], reached[reached.length - 1]],
    flowLength: greatest(paths[0].lengths),
    last: skins.points[unreached >= 0 ? unreached : Math.max(0, arrivals.indexOf(greatest(arrivals)))],
    weldLines: weldLines(skins, arrivals),
    airTraps: airTraps(skins, around, arrivals, ventsOf(skins, pull, study.partingLines)),
    probes: probes.map((at) => {
      const arrival = at((node) => arrivals[node]);
      return { arrival: Number.isNaN(arrival) ? null : arrival, pressure: at((node) => pressures[node]) };
    }),
    triangles: skins.facets.length,
    chunky: skins.chunky,
  };
  const peak = { ...whole.peak, pressures: of(whole.peak.pressures) };
  return {
    report,
    skins,
    filling: { ...whole, arrivals, temperatures, shear, pressures, peak },
    forces: [...forces, report.clampForce],
  };
}

/** Fills a product, by itself or through a feed. Throws an InputError for a gate or a probe that is off it. */
export function studyFill(study: Study): Filled {
  const { product, gates, triangles = TRIANGLES } = study;
  return fillSkins(skinsOf(product, gates, triangles), study);
}

/** A product's coarsest mesh, with no gates. It is made once. */
export const coarseSkins = memoized((product: Mesh): Skins => skinsOf(product, [], COARSE.triangles));

/** The same study on that mesh, in longer steps: quick enough to follow an edit, or to try gates by. */
export const quickFill = (study: Omit<Study, "triangles">): Filled =>
  fillSkins(regated(coarseSkins(study.product), study.gates), { ...study, stride: COARSE.stride });
