import { type Melt, STATIONS } from "../melt.ts";
import { nextOf } from "../mesh/half-edges.ts";
import type { Walls } from "../mesh/walls.ts";
import { type Rows, rowsOf } from "../rows.ts";
import { LAYERS, SECOND, THIRD } from "./layers.ts";

/** Where a thin place has all but frozen, full steps swing between a trickle and a flood. After these turns they are cut to this share, and to this much of ln S. */
export const CAUTION = { after: 6, share: 0.6, most: 1.5 };
/** mm³ / (MPa·s) that frozen plastic keeps, so that the network stays in one piece. */
export const FROZEN = 1e-9;

export const cautious = (step: number) => Math.max(-CAUTION.most, Math.min(CAUTION.most, CAUTION.share * step));

/** How readily the melt flows along the walls, as conductances between their nodes. */
export class Sheets {
  readonly rows: Rows;
  /** For each entry of the rows, in mm³ / (MPa·s). */
  readonly conductances: Float64Array;
  /** MPa / mm at each node. */
  readonly gradients: Float64Array;
  /** The entry for each end of the other joins. */
  readonly otherEntries: Uint32Array;

  /** S of each element. 0 until the melt reaches it. */
  private readonly fluidities: Float64Array;
  /** The first `wet` are the elements that it has reached. For each in turn: what its layers would carry at rest, and their sum. */
  private readonly reached: Uint32Array;
  private wet = 0;
  private readonly atRest: Float64Array;
  /** Four for each link: its node, and the three opposite. */
  private readonly linked: Uint32Array;
  /** Two entries for each side of an element, and for each of a link's six pairs. */
  private readonly sides: Uint32Array;
  private readonly pairs: { entries: Uint32Array; weights: Float64Array };
  /** For each node: ∫ S dA and ∫ dA over its wet elements. */
  private readonly carried: Float64Array;
  private readonly wetted: Float64Array;

  /** The network has `size` nodes, the walls' first. `others` has two of them for each join that is no wall's. */
  constructor(
    private readonly skins: Walls,
    private readonly melt: Melt,
    size: number,
    others: number[],
  ) {
    const { volumes, elements, links } = skins;
    const sides = elements.nodes.length;
    const inWalls = 2 * sides + 12 * links.length;
    const [ends, weights] = [new Uint32Array(inWalls + others.length), new Float64Array(6 * links.length)];
    ends.set(others, inWalls);
    for (let side = 0; side < sides; side++) {
      ends[2 * side] = elements.nodes[side];
      ends[2 * side + 1] = elements.nodes[nextOf(side)];
    }
    // A link costs (p − Σ λp)², which is nothing for any even flow along the wall.
    for (const [i, { node, opposite, shares, strength }] of links.entries())
      for (let k = 0; k < 3; k++) {
        const pair = 6 * i + 2 * k;
        ends.set([node, opposite[k], opposite[k], opposite[(k + 1) % 3]], 2 * (sides + pair));
        weights[pair] = strength * shares[k];
        weights[pair + 1] = -strength * shares[k] * shares[(k + 1) % 3];
      }
    const rows = rowsOf(size, ends);
    this.rows = rows;
    this.sides = rows.entries.subarray(0, 2 * sides);
    this.pairs = { entries: rows.entries.subarray(2 * sides), weights };
    this.otherEntries = rows.entries.subarray(inWalls);
    this.conductances = new Float64Array(rows.columns.length);
    this.fluidities = new Float64Array(elements.areas.length);
    [this.gradients, this.carried, this.wetted] = [0, 1, 2].map(() => new Float64Array(volumes.length));
    this.reached = new Uint32Array(elements.areas.length);
    this.atRest = new Float64Array(elements.areas.length * (LAYERS + 1));
    this.linked = Uint32Array.from(links.flatMap(({ node, opposite }) => [node, ...opposite]));
  }

  /** Temperatures stay as they are through a step's turns. */
  weighLayers(isFull: Uint8Array, resting: Float64Array): void {
    const { reached, atRest, wetted } = this;
    const { nodes, areas, tapers } = this.skins.elements;
    let wet = 0;
    wetted.fill(0);
    for (let t = 0; t < areas.length; t++) {
      const a = nodes[3 * t];
      const b = nodes[3 * t + 1];
      const c = nodes[3 * t + 2];
      const full = isFull[a] + isFull[b] + isFull[c];
      if (full === 0) continue;
      const first = wet * (LAYERS + 1);
      const rod = tapers[t] / full;
      const wall = 1 / full - rod;
      let sum = 0;
      for (let k = 0; k < LAYERS; k++)
        sum += atRest[first + k] =
          (wall * SECOND[k] + rod * THIRD[k]) *
          (resting[a * LAYERS + k] + resting[b * LAYERS + k] + resting[c * LAYERS + k]);
      atRest[first + LAYERS] = sum;
      wetted[a] += areas[t];
      wetted[b] += areas[t];
      wetted[c] += areas[t];
      reached[wet++] = t;
    }
    this.wet = wet;
  }

  /**
   * Brings each S towards that which would carry the element's present flow, at pressures of `shares` times `atGates` MPa.
   * Gives the flow's power, and weighted by it, the steps of ln S and what they fall short of the full ones.
   */
  update(shares: Float64Array, atGates: number, isCautious: boolean) {
    const { melt, fluidities, carried, wetted, gradients, reached, wet, atRest } = this;
    const { nodes, weights, areas, halves, tapers, breadths } = this.skins.elements;
    const { thinnings } = melt;
    const { n } = melt.flow.viscosity;
    carried.fill(0);
    gradients.fill(0);
    let power = 0;
    let off = 0;
    let short = 0;
    for (let i = 0; i < wet; i++) {
      const t = reached[i];
      const a = nodes[3 * t];
      const b = nodes[3 * t + 1];
      const c = nodes[3 * t + 2];
      const energy =
        weights[3 * t] * (shares[a] - shares[b]) ** 2 +
        weights[3 * t + 1] * (shares[b] - shares[c]) ** 2 +
        weights[3 * t + 2] * (shares[c] - shares[a]) ** 2;
      const squared = (atGates * atGates * Math.abs(energy)) / areas[t];
      const lever = (halves[t] / (1 + tapers[t])) ** 2;
      const place = melt.placeOf(Math.log(squared * lever + 1e-24) / 2);
      const first = i * (LAYERS + 1);
      const sum = atRest[first + LAYERS];
      let thinned = 0;
      for (let k = 0; k < LAYERS; k++) thinned += atRest[first + k] * thinnings[place + STATIONS[k]];
      const wanted = FROZEN + breadths[t] * thinned * halves[t] * lever;
      if (fluidities[t] === 0) fluidities[t] = wanted;
      else {
        // The local power-law index. Stepping by it keeps the element's flow, where the full step would swing about.
        const index = sum > 0 ? n + ((1 - n) * sum) / thinned : 1;
        const whole = Math.log(wanted / fluidities[t]);
        const step = index * whole;
        short += fluidities[t] * energy * (whole - step);
        power += fluidities[t] * energy;
        off += fluidities[t] * energy * Math.abs(step);
        fluidities[t] *= Math.exp(isCautious ? cautious(step) : step);
      }
      const own = fluidities[t] * areas[t];
      carried[a] += own;
      carried[b] += own;
      carried[c] += own;
      gradients[a] += own * squared;
      gradients[b] += own * squared;
      gradients[c] += own * squared;
    }
    for (let i = 0; i < wetted.length; i++) if (wetted[i] > 0) gradients[i] = Math.sqrt(gradients[i] / carried[i]);
    return { power, off, short };
  }

  /** Multiplies every S. */
  scale(by: number): void {
    for (const each of [this.fluidities, this.carried]) for (let i = 0; i < each.length; i++) each[i] *= by;
  }

  /** Writes the walls' conductances, and leaves none for the other joins. */
  assemble(): void {
    const { conductances, fluidities, sides, carried, wetted, reached, wet, linked } = this;
    const { weights: sideWeights } = this.skins.elements;
    conductances.fill(0);
    for (let i = 0; i < wet; i++)
      for (let t = reached[i], side = 3 * t; side < 3 * t + 3; side++) {
        const own = fluidities[t] * sideWeights[side];
        conductances[sides[2 * side]] += own;
        conductances[sides[2 * side + 1]] += own;
      }
    const { entries, weights } = this.pairs;
    for (let i = 0; 4 * i < linked.length; i++) {
      let area = 0;
      let sum = 0;
      for (let k = 4 * i; k < 4 * i + 4; k++) {
        area += wetted[linked[k]];
        sum += carried[linked[k]];
      }
      if (area === 0) continue;
      const fluidity = sum / area;
      for (let pair = 6 * i; pair < 6 * i + 6; pair++) {
        conductances[entries[2 * pair]] += fluidity * weights[pair];
        conductances[entries[2 * pair + 1]] += fluidity * weights[pair];
      }
    }
  }
}
