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
  /**
   * Impressions that are fed otherwise, or are of another product, `weight` of each for one of the first. The feed counts
   * their gates on from `gates`.
   */
  others?: (Partial<Pick<Study, "product" | "partingLines">> & { gates: Vec3[]; weight: number })[];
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
  /** The mm² that each node of every impression shows along the pull, by its weight. */
  plans: Float64Array;
  /** The same fill, with the values and places of one of the `others`, counted from 1. */
  of(kind: number): Filled;
}

const TRIANGLES = 16_000;
const COARSE = { triangles: 2000, stride: 2 };

const greatest = (values: Float64Array) => values.reduce((most, value) => Math.max(most, value || 0), 0);

/** `meshOf` gives the walls of another product, with its gates. */
function fillSkins(first: Skins, study: Study, meshOf: (product: Mesh, gates: Vec3[]) => Skins): Filled {
  const { plastic, pull, others = [] } = study;
  const probes = (study.probes ?? []).map((probe) => probing(first, probe));
  const meshed = new Map([[study.product, first]]);
  let nodes = 0;
  const kinds = [{ ...study, weight: 1 }, ...others].map(({ product = study.product, gates, weight, ...own }, kind) => {
    const known = meshed.get(product);
    const walls = kind === 0 ? first : known ? regated(known, gates) : meshOf(product, gates);
    meshed.set(product, known ?? walls);
    nodes += walls.points.length;
    const lines = own.partingLines ?? (product === study.product ? study.partingLines : undefined);
    return { walls, weight, lines, plan: planOf(walls, pull), from: nodes - walls.points.length, to: nodes };
  });
  const plans = Float64Array.from(kinds.flatMap(({ weight, plan }) => Array.from(plan, (area) => weight * area)));
  const forces: number[] = [];
  const whole = fill(others.length > 0 ? joined(kinds) : first, plastic, study, (_, pressureAt) => {
    let newtons = 0;
    for (let node = 0; node < plans.length; node++) newtons += plans[node] * pressureAt(node);
    forces.push(newtons / 1000);
  });
  const of = (values: Float64Array, kind: number) => values.subarray(kinds[kind].from, kinds[kind].to);
  const forceOf = (pressures: Float64Array) =>
    kinds.reduce((sum, { walls, weight }, kind) => sum + weight * clampForceOf(walls, of(pressures, kind), pull), 0);
  const [fillTime, pressure] = whole.curve[whole.curve.length - 1];

  const paths = kinds.map(({ walls }, kind) => pathsOf(walls, of(whole.arrivals, kind)));
  const latest = greatest(whole.arrivals);
  let inlet = 0;
  const impressions = kinds.map(({ walls, weight }, kind) => {
    const gates = walls.inlets.map((nodes, gate): GateFlow => {
      const isOwn = (node: number) => paths[kind].sources[node] === gate;
      const ownOf = (values: Float64Array) => values.filter((_, node) => isOwn(node));
      const given = whole.delivered[inlet++] ?? weight * ownOf(walls.volumes).reduce((sum, each) => sum + each, 0);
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
  const filledAs = (kind: number): Filled => {
    const { walls: skins, lines } = kinds[kind];
    const [arrivals, temperatures, shear, pressures] = [
      whole.arrivals,
      whole.temperatures,
      whole.shear,
      whole.pressures,
    ].map((values) => of(values, kind));
    const unreached = arrivals.findIndex(Number.isNaN);
    const { around } = neighbourhoodsOf(skins);
    const report: FillReport = {
      ...{ filled: whole.filled, fillTime, pressure, impressions },
      clampForce: forceOf(whole.pressures),
      peak: { pressure: whole.peak.pressure, clampForce: forceOf(whole.peak.pressures) },
      frontTemperature: [reached[0], reached[reached.length - 1]],
      flowLength: greatest(paths[kind].lengths),
      last: skins.points[unreached >= 0 ? unreached : Math.max(0, arrivals.indexOf(greatest(arrivals)))],
      weldLines: weldLines(skins, arrivals),
      airTraps: airTraps(skins, around, arrivals, ventsOf(skins, pull, lines)),
      probes: (kind === 0 ? probes : []).map((at) => {
        const arrival = at((node) => arrivals[node]);
        return { arrival: Number.isNaN(arrival) ? null : arrival, pressure: at((node) => pressures[node]) };
      }),
      triangles: skins.facets.length,
      chunky: skins.chunky,
    };
    const peak = { ...whole.peak, pressures: of(whole.peak.pressures, kind) };
    return {
      report,
      skins,
      filling: { ...whole, arrivals, temperatures, shear, pressures, peak },
      forces: [...forces, report.clampForce],
      plans,
      of: filledAs,
    };
  };
  return filledAs(0);
}

/** Fills a product, by itself or through a feed. Throws an InputError for a gate or a probe that is off it. */
export function studyFill(study: Study): Filled {
  const { product, gates, triangles = TRIANGLES } = study;
  const meshOf = (own: Mesh, places: Vec3[]) => skinsOf(own, places, triangles);
  return fillSkins(meshOf(product, gates), study, meshOf);
}

/** A product's coarsest mesh, with no gates. It is made once. */
export const coarseSkins = memoized((product: Mesh): Skins => skinsOf(product, [], COARSE.triangles));

/** The same study on that mesh, in longer steps: quick enough to follow an edit, or to try gates by. */
export function quickFill(study: Omit<Study, "triangles">): Filled {
  const meshOf = (product: Mesh, gates: Vec3[]) => regated(coarseSkins(product), gates);
  return fillSkins(meshOf(study.product, study.gates), { ...study, stride: COARSE.stride }, meshOf);
}
