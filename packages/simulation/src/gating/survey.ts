import { memoized, type Vec3 } from "@toolroom/model";
import type { Skins } from "../mesh/skins.ts";
import { probing } from "../mesh/surface.ts";
import { spreadFrom, waysThrough } from "./ways.ts";

/** A place for a gate, as each of a survey's marks sees it. */
export interface Site {
  /** The flow ratio from the mark. */
  ratios: Float32Array;
  /** 0 to 1: how far the mark is fed through a wall thinner than its own, which freezes before it is packed. */
  starved: Float32Array;
}

const MARKS = 64;
/** Shares of a mark's wall: a way no thinner than the first packs it, and one as thin as the second does not. */
const NECK = { open: 0.8, shut: 0.4 };
/** Pressure goes with the flow ratio and with the shear rate that it asks for, to a usual melt's power of 0.3. */
const POWER = 1.3;
/** How much the bulk of the product counts beside its furthest end. */
const BULK = 0.3;
/** What a starved wall loses of its worth. */
const STARVING = 0.9;

/**
 * Judges any places for gates without filling from them. A way is as long in either direction, so a few searches from
 * marks all over the product tell how far every node is from all of it.
 */
export class GateSurvey {
  /** The share of the volume that is nearest to each mark. */
  private readonly weights: Float64Array;
  /** For each node in turn, a value for each mark. */
  private readonly all: Site;

  constructor(readonly skins: Skins) {
    const { volumes, halves } = skins;
    const ways = waysThrough(skins);
    const [nearest, owners] = [new Float64Array(volumes.length).fill(Infinity), new Uint8Array(volumes.length)];
    const start = volumes.indexOf(volumes.reduce((a, b) => Math.max(a, b)));
    const furthestIn = (ratios: Float64Array) =>
      ratios.reduce((best, ratio, node) => (ratio > ratios[best] && ratio < Infinity ? node : best), start);
    // Each mark is as far as can be from those before it, so the ends of the flow are among the first.
    const marks = Array.from({ length: MARKS }, (_, mark) => {
      const node = furthestIn(mark === 0 ? spreadFrom(ways, start).ratios : nearest);
      const { ratios, necks } = spreadFrom(ways, node);
      for (let other = 0; other < ratios.length; other++) {
        if (ratios[other] >= nearest[other]) continue;
        nearest[other] = ratios[other];
        owners[other] = mark;
      }
      return { node, ratios, necks };
    });

    const [held, walls] = [new Float64Array(MARKS), new Float64Array(MARKS)];
    for (const [node, volume] of volumes.entries()) {
      held[owners[node]] += volume;
      walls[owners[node]] += volume * halves[node];
    }
    const whole = held.reduce((sum, each) => sum + each);
    this.weights = held.map((volume) => volume / whole);
    const [ratios, starved] = [0, 1].map(() => new Float32Array(MARKS * volumes.length));
    for (const [mark, from] of marks.entries()) {
      const wall = Math.min(halves[from.node], walls[mark] / held[mark] || Infinity);
      for (let node = 0; node < volumes.length; node++) {
        const shut = (NECK.open - from.necks[node] / wall) / (NECK.open - NECK.shut);
        ratios[node * MARKS + mark] = from.ratios[node];
        starved[node * MARKS + mark] = Math.max(0, Math.min(1, shut));
      }
    }
    this.all = { ratios, starved };
  }

  siteOf(node: number): Site {
    const [from, to] = [node * MARKS, (node + 1) * MARKS];
    return { ratios: this.all.ratios.subarray(from, to), starved: this.all.starved.subarray(from, to) };
  }

  /** Throws an InputError for a place that is off the product. */
  siteAt(place: Vec3): Site {
    const [blend, { ratios, starved }] = [probing(this.skins, place), this.all];
    const at = (values: Float32Array) =>
      new Float32Array(MARKS).map((_, mark) => blend((node) => values[node * MARKS + mark]));
    return { ratios: at(ratios), starved: at(starved) };
  }

  /** The flow ratio to a site from the nearest of these gates. */
  ratioTo(site: Site, gates: Site[]): number {
    return Math.min(...gates.map((gate) => between(site, gate)));
  }

  /** What gates at these sites are likely to cost, in proportion to the pressure that they would take. */
  costOf(sites: Site[]): number {
    let [furthest, bulk] = [0, 0];
    for (let mark = 0; mark < MARKS; mark++) {
      const ratio = feeder(sites, mark).ratios[mark];
      furthest = Math.max(furthest, ratio);
      bulk += this.weights[mark] * ratio * ratio;
    }
    return ((1 - BULK) * furthest + BULK * Math.sqrt(bulk)) ** POWER * this.starvingOf(sites);
  }

  /** The same for several gates. The furthest end is only ever one gate's, so a search by it would leave the others where they are. */
  spreadOf(sites: Site[]): number {
    let sum = 0;
    for (let mark = 0; mark < MARKS; mark++) {
      const ratio = feeder(sites, mark).ratios[mark];
      sum += this.weights[mark] * ratio * ratio * ratio * ratio;
    }
    return sum ** (POWER / 4) * this.starvingOf(sites);
  }

  /** 1 where all of the product can be packed, and steeply more as thick walls are fed through thin ones. */
  starvingOf(sites: Site[]): number {
    let share = 0;
    for (let mark = 0; mark < MARKS; mark++) share += this.weights[mark] * feeder(sites, mark).starved[mark];
    return 1 / (1 - STARVING * share) ** 2;
  }

  /** The share of the volume that each gate fills. */
  sharesOf(sites: Site[]): number[] {
    const shares = sites.map(() => 0);
    const { volumes } = this.skins;
    const whole = volumes.reduce((sum, each) => sum + each);
    for (const [node, volume] of volumes.entries()) {
      const ratios = sites.map((site) => between(site, this.siteOf(node)));
      shares[Math.max(0, ratios.indexOf(Math.min(...ratios)))] += volume / whole;
    }
    return shares;
  }
}

/** The flow ratio from one site to another: the most by which a mark is further from one than from the other. */
function between(a: Site, b: Site): number {
  let most = 0;
  for (let mark = 0; mark < MARKS; mark++) most = Math.max(most, Math.abs(a.ratios[mark] - b.ratios[mark]));
  return most;
}

function feeder(sites: Site[], mark: number): Site {
  let best = sites[0];
  for (let i = 1; i < sites.length; i++) if (sites[i].ratios[mark] < best.ratios[mark]) best = sites[i];
  return best;
}

export const surveyOf = memoized((skins: Skins) => new GateSurvey(skins));

/** How good each node would be for the one gate, in %. The best has 100, and one that would take twice its pressure 50. */
export function gateScores(skins: Skins): Float32Array {
  const survey = surveyOf(skins);
  const costs = Float32Array.from(skins.points, (_, node) => survey.costOf([survey.siteOf(node)]));
  const least = costs.reduce((a, b) => Math.min(a, b));
  return costs.map((cost) => (100 * least) / cost);
}
