import { type Melt, STATIONS } from "../melt.ts";
import { BOUNDS, DEPTHS, FIRST, LAYERS, MIDDLES, tapered } from "./layers.ts";

/** °C. With no mould, the melt keeps its temperature. */
export interface Temperatures {
  melt: number;
  mould?: number;
  /** W/(m²·K) from the melt to the steel. */
  contact?: number;
}

/** While filling. Generic. */
const CONTACT = 5000;
/** 1 / the distance from each layer's middle to the next's. */
const PER_GAPS = MIDDLES.subarray(1).map((middle, k) => 1 / (middle - MIDDLES[k]));

/** Places in the melt, each a column of layers from the middle of its section to the steel. */
export class Columns {
  /** °C and 1 / η₀, layer by layer for each place. Both are 0 until it is full. */
  readonly layers: Float64Array;
  readonly resting: Float64Array;
  /** °C of the melt that flows through each place. */
  readonly bulk: Float64Array;
  /** 1/s: the highest rate of shear that each has had. */
  readonly shear: Float64Array;

  /** Of the place in hand: each layer's share of the flow and of the shear's heat, and the rows of its equations. */
  readonly flows = new Float64Array(LAYERS);
  private readonly heats = new Float64Array(LAYERS);
  private readonly brought = new Float64Array(LAYERS);
  private readonly ratios = new Float64Array(LAYERS);
  private readonly parts = new Float64Array(LAYERS);
  /** 1/s at which its melt is renewed, and K/s at which shear warms it. */
  private renewal = 0;
  private power = 0;
  /** J/(m³·K) as MPa/K, mm²/s, and the mm of plastic that would hold heat back as its contact with the steel does. */
  private readonly capacity: number;
  private readonly diffusivity: number;
  private readonly film: number;

  constructor(
    private readonly halves: Float64Array,
    private readonly tapers: Float64Array,
    private readonly melt: Melt,
    { contact = CONTACT }: Temperatures,
  ) {
    [this.layers, this.resting] = [0, 1].map(() => new Float64Array(halves.length * LAYERS));
    [this.bulk, this.shear] = [0, 1].map(() => new Float64Array(halves.length));
    this.capacity = melt.flow.density * melt.flow.heat;
    this.diffusivity = melt.flow.conductivity / this.capacity;
    this.film = (1000 * melt.flow.conductivity) / contact;
  }

  /** The front rolls the melt out to the steel, so a place that has just filled is of one temperature. */
  wet(place: number, celsius: number): void {
    this.bulk[place] = celsius;
    this.layers.fill(celsius, place * LAYERS, (place + 1) * LAYERS);
    this.resting.fill(this.melt.atRest(celsius), place * LAYERS, (place + 1) * LAYERS);
  }

  /** Takes a place in hand, at a gradient in MPa / mm, and shares its flow and the heat of its shear among its layers. */
  take(place: number, gradient: number): void {
    const { flows, heats, brought, resting, melt } = this;
    const taper = this.tapers[place];
    const stress = (gradient * this.halves[place]) / (1 + taper) + 1e-12;
    const { thinnings } = melt;
    const at = melt.placeOf(Math.log(stress));
    let speed = 0;
    let flow = 1e-30;
    let heat = 1e-30;
    for (let k = LAYERS - 1; k >= 0; k--) {
      const rate = stress * MIDDLES[k] * resting[place * LAYERS + k] * thinnings[at + STATIONS[k]];
      const size = tapered(DEPTHS[k], FIRST[k], taper);
      flow += flows[k] = (speed + (rate * DEPTHS[k]) / 2) * size;
      heat += heats[k] = rate * MIDDLES[k] * size;
      speed += rate * DEPTHS[k];
      if (rate > this.shear[place]) this.shear[place] = rate;
    }
    const perFlow = 1 / flow;
    const perHeat = 1 / heat;
    for (let k = 0; k < LAYERS; k++) {
      flows[k] *= perFlow;
      heats[k] *= perHeat;
      brought[k] = 0;
    }
    this.renewal = this.power = 0;
  }

  /** Melt comes to the place in hand from a column of `layers`: `rate` times its volume each second, losing `drop` MPa. */
  receive(layers: Float64Array, from: number, rate: number, drop: number): void {
    const { brought } = this;
    this.renewal += rate;
    // Melt warms by the pressure that it loses, and so never by more than the press has given it.
    this.power += (rate * drop) / this.capacity;
    for (let k = 0; k < LAYERS; k++) brought[k] += rate * layers[from * LAYERS + k];
  }

  /** One implicit step of the layers in hand, by Thomas's method. */
  conduct(place: number, seconds: number, mould: number): void {
    const { layers, diffusivity, flows, heats, brought, ratios, parts, renewal, power } = this;
    const half = this.halves[place];
    const taper = this.tapers[place];
    // Each term is for a unit of the section, whose layers add up to `whole`.
    const whole = 1 - taper / 2;
    const perSecond = 1 / seconds;
    const rate = diffusivity / (half * half);
    let inner = 0;
    for (let k = 0; k < LAYERS; k++) {
      const isLast = k === LAYERS - 1;
      const kept = tapered(DEPTHS[k], FIRST[k], taper) * perSecond;
      const perGap = isLast ? 1 / (1 + this.film / half - MIDDLES[k]) : PER_GAPS[k];
      const outer = rate * tapered(1, BOUNDS[k + 1], taper) * perGap;
      const inverse = 1 / (kept + whole * renewal * flows[k] + inner + outer - (k > 0 ? inner * ratios[k - 1] : 0));
      const known =
        kept * layers[place * LAYERS + k] +
        whole * (power * heats[k] + brought[k] * flows[k]) +
        (isLast ? outer * mould : 0);
      ratios[k] = isLast ? 0 : outer * inverse;
      parts[k] = (known + (k > 0 ? inner * parts[k - 1] : 0)) * inverse;
      inner = outer;
    }
    let celsius = 0;
    let bulk = 0;
    let flowing = 0;
    for (let k = LAYERS - 1; k >= 0; k--) {
      celsius = parts[k] + ratios[k] * celsius;
      layers[place * LAYERS + k] = celsius;
      this.resting[place * LAYERS + k] = this.melt.atRest(celsius);
      bulk += flows[k] * celsius;
      flowing += flows[k];
    }
    // Where nothing flows, it is the middle's.
    this.bulk[place] = bulk + (1 - flowing) * celsius;
  }
}
