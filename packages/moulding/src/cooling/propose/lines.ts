import { LANE_KEYS } from "@toolroom/assembly";
import { boxSize } from "@toolroom/model";
import { type Bore, boreLength } from "../bore.ts";
import { isClear } from "../obstacles.ts";
import { levelOf, wayOf } from "../sides.ts";
import { areApart, type BafflePlace, baffleAt, bafflesFor } from "./baffles.ts";
import { type Forecast, type Nearness, sumOf } from "./forecast.ts";
import { coolestLayouts, type Lane, withSpoilt } from "./layouts.ts";
import type { Site } from "./site.ts";
import { CircuitAxes, DRILLED_FACES, type DrilledFace, type LineSize, OVERRUN, type Zigzag } from "./zigzag.ts";

/** Choices that are tried for each cooling line, and for each port. */
const TRIED = 7;
/** The best routes of each layout, which are tried with baffles. */
const DEEPENED = 3;
/** What a K of harm costs a route, in mm of unevenness; and the harm under which nothing more is tried. */
const HARM = { cost: 12, slight: 2 };
/** mm between the places on a lane at which a baffle is tried, and how many places across the insert are tried for a lane. */
const [BAFFLE_STEP, LANE_PLACES] = [4, 80];

const depthFor = ({ d }: LineSize, toPlastic: number): number => Math.max(1.5 * d, toPlastic + d / 2);

/** The height of an insert's back. */
export const backOf = ({ side, box }: Site): number => (side === "cavity" ? box.max[2] : box.min[2]);

/** Evenly over the product, and no nearer than their hoses allow. */
function idealLines(width: number, count: number, { d, recess }: LineSize): number[] {
  const pitch = Math.max(count === 2 ? recess + 3 : 2.5 * d, width / count);
  return Array.from({ length: count }, (_, i) => Math.round((i - (count - 1) / 2) * pitch) + 0);
}

/** The root mean square of the distance in plan from the product to the nearest cooling line. */
function unevenness(coolingLines: number[], width: number): number {
  const squares = Array.from({ length: 21 }, (_, i) =>
    Math.min(...coolingLines.map((u) => (u - width * (i / 20 - 0.5)) ** 2)),
  );
  return Math.sqrt(squares.reduce((sum, square) => sum + square, 0) / squares.length);
}

/** The first few of `values`, no two nearer than `apart`. */
function spaced(values: number[], apart: number, count: number): number[] {
  const kept: number[] = [];
  for (const value of values)
    if (kept.length < count && kept.every((other) => Math.abs(other - value) >= apart)) kept.push(value);
  return kept;
}

const range = (from: number, to: number, step = 1): number[] =>
  Array.from({ length: Math.max(0, Math.floor((to - from) / step) + 1) }, (_, i) => from + i * step);

/** A zigzag that still has a choice of places for its two ports, best first. */
export interface Route extends Omit<Zigzag, "inlet" | "outlet"> {
  inlets: number[];
  outlets: number[];
  /** Where its water flows: the lanes, and then the baffles. */
  bores: Bore[];
  /** As forecast, in K. */
  harm: number;
  cost: number;
}

/** A baffle, before it is known which cooling line it stands on. */
type Placed = BafflePlace & { along: number };

/** What one forecast says of a lane, and of each baffle that it could carry. */
interface Foreseen {
  line: Nearness;
  baffles?: (Placed & { nearness: Nearness })[];
}

/** mm. In a deeper pocket, the cutter for an O-ring's groove needs a stouter shank, and so more room beside the wall. */
const DEEP_POCKET = 145;

/** The zigzags that can be drilled from one face of an insert. */
class Router {
  private readonly axes: CircuitAxes;
  private readonly z: number;
  private readonly back: number;
  private readonly depth: number;
  /** The radius of a plug's hole, taken for the whole line. */
  private readonly radius: number;
  /** From a face to the nearest axis that clears a plug in it, and to the nearest that leaves room for an O-ring. */
  private readonly inset: number;
  private readonly edge: number;
  private forecast?: Forecast;
  private foreseen = new Map<number, Foreseen>();
  private readonly known = new Map<string, number[] | Placed[]>();

  constructor(
    private readonly site: Site,
    private readonly line: LineSize,
    private readonly face: DrilledFace,
  ) {
    this.axes = new CircuitAxes(face, boxSize(site.box));
    const underRing = site.shoulder
      ? site.shoulder + Math.min(0, site.impression.box.min[2]) + line.tap / 2 + site.toHole
      : 0;
    this.depth = Math.max(depthFor(line, site.toPlastic), Math.ceil(underRing));
    [this.z, this.back] = [levelOf(site.impression.box, site.side, this.depth), backOf(site)];
    this.radius = line.tap / 2;
    this.inset = Math.ceil(line.plug + line.d / 2);
    this.edge = Math.ceil(
      Math.max(line.d / 2 + (Math.abs(this.back) > DEEP_POCKET ? 11 : 7), line.d / 2 + site.toHole + OVERRUN),
    );
  }

  private isClear(bore: Bore): boolean {
    return isClear(bore, this.site.obstacles, this.site.toHole);
  }

  private once<T extends number[] | Placed[]>(key: string, find: () => T): T {
    if (!this.known.has(key)) this.known.set(key, find());
    return this.known.get(key) as T;
  }

  /** Where water can rise into a cooling line, nearest the far end first. */
  private ports(u: number): number[] {
    const { axes, z, back, line } = this;
    return this.once(`port ${u}`, () =>
      range(this.edge, 0.55 * axes.length, 2).filter(
        (v) =>
          this.isClear(axes.coolingLine(u, v, z, this.radius)) &&
          this.isClear({ from: axes.point(u, v, back), to: axes.point(u, v, z), radius: line.d / 2 }),
      ),
    );
  }

  /** Where a cross line can run from one side to a cooling line. */
  private crossings(from: number, u: number): number[] {
    const { axes } = this;
    return this.once(`cross ${from} ${u}`, () =>
      range(this.edge, axes.length - this.inset).filter((v) =>
        this.isClear(axes.across(from, u, v, this.z, this.radius)),
      ),
    );
  }

  /** Every baffle that a lane could carry, from its middle outwards. */
  private bafflesOn(u: number): Placed[] {
    const { axes, site, line, back, z } = this;
    if (Math.abs(z - back) < line.baffle.plug + line.d / 2) return [];
    const steps = Math.floor((boxSize(site.impression.box)[axes.along] / 2 + this.beside) / BAFFLE_STEP);
    return this.once(`baffles ${u}`, () =>
      range(-steps * BAFFLE_STEP, steps * BAFFLE_STEP, BAFFLE_STEP)
        .sort((a, b) => Math.abs(a) - Math.abs(b))
        .flatMap((along): Placed[] => {
          const place = baffleAt(site, line, axes.along === 1 ? [u, along, back] : [along, u, back], z);
          return place ? [{ ...place, along }] : [];
        }),
    );
  }

  /** mm from the product to a baffle that runs down beside its wall. */
  private get beside(): number {
    return this.site.toPlastic + this.line.baffle.d / 2 + 3;
  }

  /** The length of a lane that passes the product. */
  private passing(u: number): Bore {
    const { axes, z, line, site } = this;
    const clear = Math.max(this.edge, (axes.length - boxSize(site.impression.box)[axes.along]) / 2 - this.beside);
    return { from: axes.point(u, clear, z), to: axes.point(u, axes.length - clear, z), radius: line.d / 2 };
  }

  private foresee(u: number, forecast: Forecast): Foreseen {
    const found = this.foreseen.get(u) ?? { line: forecast.nearness([this.passing(u)]) };
    this.foreseen.set(u, found);
    return found;
  }

  private foreseenBaffles(u: number, forecast: Forecast) {
    const lane = this.foresee(u, forecast);
    lane.baffles ??= this.bafflesOn(u).map((each) => ({ ...each, nearness: forecast.nearness([each.bore]) }));
    return lane.baffles;
  }

  /** The cross line's place and the link's, if they and the lanes between them are clear. */
  private joinsOf(lanes: number[]): { far: number; link: number } | undefined {
    const { axes, z, radius } = this;
    const [last, inner] = [lanes.length - 1, lanes.slice(1, -1)];
    const far = this.crossings(-1, lanes[Math.max(1, last - 2)]).findLast(
      (v) => last === 1 || this.crossings(1, lanes[last - 1]).includes(v),
    );
    const link =
      last === 1
        ? 0
        : this.crossings(-1, lanes[last - 1]).find((v) =>
            inner.every((u) => this.isClear(axes.coolingLine(u, v, z, radius))),
          );
    return far === undefined || link === undefined ? undefined : { far, link };
  }

  private route(coolingLines: number[], hasBaffles: boolean): Route | undefined {
    const { axes, line, site, forecast } = this;
    const [web, last] = [line.tap + site.toHole, coolingLines.length - 1];
    if (coolingLines.some((u, i) => i > 0 && u - coolingLines[i - 1] < Math.max(web, line.d + 11))) return undefined;
    const joins = this.joinsOf(coolingLines);
    if (!joins) return undefined;
    const { far, link } = joins;
    const [inlets, outlets] = [coolingLines[0], coolingLines[last]].map((u, i) =>
      // The link passes under the end of the first cooling line.
      this.ports(u).filter((v) => v < far - 2 * web && (last === 1 || i > 0 || v >= link + web + OVERRUN)),
    );
    if (inlets.length === 0 || outlets.length === 0 || link > far - 2 * web) return undefined;
    const starts = coolingLines.map((_, i) => (i === 0 ? inlets[0] : i === last ? outlets[0] : link));
    const gap = line.baffle.d + line.d / 2 + site.toHole;
    const vOf = ({ along }: Placed) => axes.sign * along + axes.length / 2;
    const offered =
      hasBaffles && forecast
        ? coolingLines
            .flatMap((u, coolingLine) => this.foreseenBaffles(u, forecast).map((each) => ({ ...each, coolingLine })))
            .filter((each) => vOf(each) > starts[each.coolingLine] + gap && vOf(each) < far - gap)
        : [];
    const { baffles, harm } = forecast
      ? bafflesFor(site, forecast, sumOf(coolingLines.map((u) => this.foresee(u, forecast).line)), offered)
      : { baffles: [], harm: 0 };
    const portsOf = (all: number[], coolingLine: number) => {
      const first = Math.min(...baffles.filter((each) => each.coolingLine === coolingLine).map(vOf));
      return spaced(
        all.filter((v) => v < first - gap),
        4,
        TRIED + 3,
      );
    };
    const lanes = coolingLines.map((u) => this.passing(u));
    const spoils = lanes.reduce((sum, lane) => sum + (site.spoils?.(lane) ?? 0), 0);
    const idle = (axes.length - far + (inlets[0] + outlets[0]) / 2) / axes.length;
    return {
      ...{ line, coolingLines, link, harm },
      face: this.face,
      depth: this.depth,
      cross: axes.length - far,
      baffles: baffles.map(({ coolingLine, along, bore: { to } }) => {
        const face = site.impression.probe(site.side, to[0], to[1], 0).high;
        return { coolingLine, along, short: Math.ceil(wayOf(site.side) * (face - to[2]) + 0.75 * line.baffle.d) };
      }),
      bores: [...lanes, ...baffles.map(({ bore }) => bore)],
      inlets: portsOf(inlets, 0),
      outlets: portsOf(outlets, last),
      cost:
        unevenness(coolingLines, this.width) +
        30 * idle +
        2 * coolingLines.length +
        baffles.length +
        HARM.cost * withSpoilt(harm, spoils),
    };
  }

  /** The product's, across the lanes. */
  private get width(): number {
    return boxSize(this.site.impression.box)[1 - this.axes.along];
  }

  /** Where a lane can be drilled for part of the way. */
  private free(): number[] {
    const { axes, z, radius } = this;
    const most = Math.floor(axes.width / 2 - this.inset);
    return this.once("free", () =>
      range(-most, most).filter((u) => this.isClear(axes.coolingLine(u, 0.3 * axes.length, z, radius))),
    );
  }

  /** Each lane is at one of the free places nearest to its ideal: the outer two, which have the ports, at `outer` of them. */
  private routesNear(ideals: number[], outer: number, inner: number): Route[] {
    const near = (ideal: number, count: number) =>
      spaced(
        this.free().toSorted((a, b) => Math.abs(a - ideal) - Math.abs(b - ideal)),
        3,
        count,
      );
    return ideals
      .map((ideal, i) => near(ideal, i === 0 || i === ideals.length - 1 ? outer : inner))
      .reduce((sets: number[][], choices) => sets.flatMap((set) => choices.map((u) => [...set, u])), [[]])
      .flatMap((coolingLines) => this.route(coolingLines, false) ?? []);
  }

  /** The places from which a lane passes the whole product, each with as many of its longest baffles as fit. */
  private lanes(forecast: Forecast): Lane[] {
    const { axes, z, radius, site } = this;
    const beyond = (axes.length - boxSize(site.impression.box)[axes.along]) / 2;
    const through = this.once("through", () => {
      const near = this.free().filter((u) => Math.abs(u) <= this.width / 2 + 2 * this.beside);
      const clear = near.filter((u) => this.isClear(axes.coolingLine(u, beyond, z, radius)));
      return spaced(
        clear.sort((a, b) => Math.abs(a) - Math.abs(b)),
        Math.max(2, Math.round(axes.width / LANE_PLACES)),
        Infinity,
      );
    });
    return through.map((u) => {
      const chain: Placed[] = [];
      for (const place of this.bafflesOn(u).toSorted((a, b) => Math.round(boreLength(b.bore) - boreLength(a.bore))))
        if (chain.every((other) => areApart(place, other))) chain.push(place);
      const lane = this.passing(u);
      const nearness = forecast.nearness([lane, ...chain.map(({ bore }) => bore)]);
      return { u, nearness, spoils: site.spoils?.(lane) ?? 0 };
    });
  }

  /** Two lanes, four, or as many as lie five diameters apart. They are spread evenly, and have no baffles. */
  even(forecast: Forecast | undefined): Route[] {
    const { line, width } = this;
    [this.forecast, this.foreseen] = [forecast, new Map()];
    const many = Math.min(LANE_KEYS.length, 2 * Math.round(width / (10 * line.d)));
    return [...(many > 4 ? [many] : []), ...(width > 8 * line.d ? [4] : []), 2].flatMap((count) =>
      this.routesNear(idealLines(width, count, line), TRIED, count > 4 ? 1 : 2),
    );
  }

  /** Those that the forecast leads to, with baffles. `even` are this router's own, by the same forecast. */
  steered(forecast: Forecast, even: Route[]): Route[] {
    const { axes, line, site, width } = this;
    // Ejectors stand between a core's lanes.
    const apart = Math.max(line.d + 11, site.side === "core" ? 3 * line.d + 2 : 2.5 * line.d);
    const spans = [0.7 * width, width + 2 * this.beside];
    const layouts = [
      ...(site.reserved?.along === axes.along ? [site.reserved.lanes] : []),
      ...coolestLayouts(this.lanes(forecast), spans, apart, LANE_KEYS.length, forecast),
    ];
    const strays = (ideals: number[], { coolingLines }: Route) =>
      coolingLines.reduce((sum, u, i) => sum + Math.abs(u - ideals[i]), 0);
    return [
      even.toSorted((a, b) => a.cost - b.cost),
      ...layouts.map((ideals) => this.routesNear(ideals, 4, 1).sort((a, b) => strays(ideals, a) - strays(ideals, b))),
    ]
      .flatMap((routes) => routes.slice(0, DEEPENED))
      .flatMap(({ coolingLines }) => this.route(coolingLines, true) ?? []);
  }
}

/** For a forecast, gives the zigzags that keep clear of an insert's other pockets, best first. */
export function routerOf(site: Site, line: LineSize): (forecast: Forecast | undefined) => Route[] {
  const routers = DRILLED_FACES.map((face) => new Router(site, line, face));
  return (forecast) => {
    const even = routers.map((router) => router.even(forecast));
    const isCool = !forecast || even.flat().some(({ harm }) => harm < HARM.slight);
    const steered = isCool ? [] : routers.flatMap((router, i) => router.steered(forecast, even[i]));
    return [...even.flat(), ...steered].sort((a, b) => a.cost - b.cost);
  };
}
