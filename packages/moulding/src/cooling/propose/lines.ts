import { boxSize, type Vec3 } from "@toolroom/model";
import type { Bore } from "../bore.ts";
import { isClear } from "../obstacles.ts";
import { baffleInCore, bafflesFor, deepestBaffle } from "./baffles.ts";
import type { Site } from "./site.ts";
import { leftHot, spotsOf, TOLERATED } from "./spots.ts";
import {
  type Baffle,
  CircuitAxes,
  DRILLED_FACES,
  type DrilledFace,
  type LineSize,
  OVERRUN,
  type Zigzag,
} from "./zigzag.ts";

/** Choices that are tried for each cooling line, and for each port. */
const TRIED = 7;
/** The best routes of each layout, which are tried with baffles in the walls. */
const DEEPENED = 5;
/** What it costs a route to leave one spot hot, in mm of unevenness. */
const HOT = 0.5;

export const depthFor = ({ d }: LineSize, toPlastic: number): number => Math.max(1.5 * d, toPlastic + d / 2);

/** The height of the lines' axes, and of the insert's back. */
export function levelsOf({ side, box, impression }: Site, depth: number): { z: number; back: number } {
  const { min, max } = impression.box;
  return side === "cavity"
    ? { z: Math.max(0, max[2]) + depth, back: box.max[2] }
    : { z: Math.min(0, min[2]) - depth, back: box.min[2] };
}

/** Evenly over the product, no further apart than five diameters and no nearer than their hoses allow. */
export function idealLines(width: number, count: number, { d, recess }: LineSize): number[] {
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
  /** How many of the product's spots it leaves far from water. */
  hot: number;
  cost: number;
}

/** A baffle, before it is known which cooling line it stands on. */
type Placed = Omit<Baffle, "coolingLine"> & { bore: Bore };

/** mm. In a deeper pocket, the cutter for an O-ring's groove needs a stouter shank, and so more room beside the wall. */
const DEEP_POCKET = 145;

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
  private readonly spots: Vec3[];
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
    ({ z: this.z, back: this.back } = levelsOf(site, this.depth));
    this.radius = line.tap / 2;
    this.spots = site.impression.mesh ? spotsOf(site.impression.mesh)[site.side] : [];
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

  /** What `boreAt` finds on a cooling line, from its middle outwards and `pitch` apart. */
  private bafflesOn(u: number, step: number, pitch: number, boreAt: (mouth: Vec3) => Bore | undefined): Placed[] {
    const { axes, site, line, back, z } = this;
    if (Math.abs(z - back) < line.baffle.plug + line.d / 2) return [];
    const half = Math.floor(axes.length / 2);
    const found: Placed[] = [];
    for (const along of range(-half, half, step).sort((a, b) => Math.abs(a) - Math.abs(b))) {
      if (found.some((other) => Math.abs(other.along - along) < pitch)) continue;
      const [x, y] = axes.along === 1 ? [u, along] : [along, u];
      const bore = boreAt([x, y, back]);
      if (!bore) continue;
      const face = site.impression.probe(site.side, x, y, 0).high;
      found.push({ along, bore, short: Math.ceil(Math.abs(face - bore.to[2]) + 0.75 * line.baffle.d) });
    }
    return found;
  }

  private inCore(u: number): Placed[] {
    const { site, line } = this;
    return this.once(`core ${u}`, () => this.bafflesOn(u, 2, 4 * line.d, (mouth) => baffleInCore(site, line, mouth)));
  }

  private deepest(u: number): Placed[] {
    const { site, line, z } = this;
    return this.once(`deep ${u}`, () => this.bafflesOn(u, 4, 0, (mouth) => deepestBaffle(site, line, mouth, z)));
  }

  /** `reaches`: with baffles in the walls too, where the product is far from its lines. */
  private route(coolingLines: number[], width: number, reaches = false): Route | undefined {
    const { axes, line, site } = this;
    const web = line.tap + site.toHole;
    if (coolingLines.some((u, i) => i > 0 && u - coolingLines[i - 1] < Math.max(web, line.d + 11))) return undefined;
    const isDouble = coolingLines.length > 2;
    const far = this.crossings(-1, coolingLines[1]).findLast(
      (v) => !isDouble || this.crossings(1, coolingLines[2]).includes(v),
    );
    const link = isDouble
      ? this.crossings(-1, coolingLines[2]).find((v) =>
          [1, 2].every((i) => this.isClear(axes.coolingLine(coolingLines[i], v, this.z, this.radius))),
        )
      : 0;
    if (far === undefined || link === undefined) return undefined;
    const [inlets, outlets] = [coolingLines[0], coolingLines[coolingLines.length - 1]].map((u, i) =>
      // The link passes under the end of the first cooling line.
      this.ports(u).filter((v) => v < far - 2 * web && (!isDouble || i > 0 || v >= link + web + OVERRUN)),
    );
    if (inlets.length === 0 || outlets.length === 0 || link > far - 2 * web) return undefined;
    const starts = coolingLines.map((_, i) =>
      i === 0 ? inlets[0] : i === coolingLines.length - 1 ? outlets[0] : link,
    );
    const gap = line.baffle.d + line.d / 2 + site.toHole;
    const vOf = ({ along }: Baffle) => axes.sign * along + axes.length / 2;
    const wetted = (placesOn: (u: number) => Placed[]) =>
      coolingLines
        .flatMap((u, coolingLine) => placesOn(u).map((each) => ({ ...each, coolingLine })))
        .filter((each) => vOf(each) > starts[each.coolingLine] + gap && vOf(each) < far - gap);
    const { z, spots } = this;
    const lines = [
      ...coolingLines.map((u, i) => axes.coolingLine(u, starts[i], z, line.d / 2)),
      axes.across(-1, coolingLines[1], far, z, line.d / 2),
    ];
    const hotWith = (some: Placed[]) => leftHot(spots, [...lines, ...some.map(({ bore }) => bore)]);
    const usual = wetted((u) => this.inCore(u));
    const baffles = reaches
      ? bafflesFor(
          hotWith(usual),
          wetted((u) => this.deepest(u)),
          usual,
        )
      : usual;
    const hot = hotWith(baffles).length;
    const before = (coolingLine: number) =>
      Math.min(Infinity, ...baffles.filter((each) => each.coolingLine === coolingLine).map(vOf)) - gap;
    const idle = (axes.length - far + (inlets[0] + outlets[0]) / 2) / axes.length;
    return {
      line,
      face: this.face,
      depth: this.depth,
      coolingLines,
      cross: axes.length - far,
      link,
      baffles,
      inlets: spaced(
        inlets.filter((v) => v < before(0)),
        4,
        TRIED + 3,
      ),
      outlets: spaced(
        outlets.filter((v) => v < before(coolingLines.length - 1)),
        4,
        TRIED + 3,
      ),
      hot,
      cost:
        unevenness(coolingLines, width) +
        30 * idle +
        coolingLines.length -
        8 * Math.sqrt(usual.length) +
        baffles.length -
        usual.length +
        HOT * hot,
    };
  }

  routes(): Route[] {
    const { axes, line, z, site } = this;
    const width = boxSize(site.impression.box)[1 - axes.along];
    const most = Math.floor(axes.width / 2 - this.inset);
    const free = range(-most, most).filter((u) => this.isClear(axes.coolingLine(u, 0.3 * axes.length, z, this.radius)));
    const near = (ideal: number, count: number) =>
      spaced(
        free.toSorted((a, b) => Math.abs(a - ideal) - Math.abs(b - ideal)),
        3,
        count,
      );
    const routesNear = (ideals: number[]) =>
      ideals
        .map((ideal, i) => near(ideal, i === 0 || i === ideals.length - 1 ? TRIED : 2))
        .reduce((sets: number[][], choices) => sets.flatMap((set) => choices.map((u) => [...set, u])), [[]])
        .flatMap((coolingLines) => this.route(coolingLines, width) ?? []);
    const reserved = axes.along === 1 && site.reserved.length === 2 ? [site.reserved] : [];
    const even = (width > 8 * line.d ? [4, 2] : [2]).map((count) => routesNear(idealLines(width, count, line)));
    if (even.flat().some(({ hot }) => hot < TOLERATED)) return even.flat();

    // Only a line that passes outside the product can carry baffles down its walls.
    const outside = Math.ceil(width / 2 + site.toPlastic + line.baffle.d / 2 + 1);
    const layouts = [
      ...reserved.flatMap((lanes) => [lanes, [-outside, ...lanes, outside]]),
      // A core that is too narrow for two lines may still take a baffle up its middle.
      [0, outside],
      [-outside, outside],
      [-outside, ...idealLines((2 * outside * 2) / 3, 2, line), outside],
    ];
    const inWalls = layouts.map((ideals) => {
      const strays = ({ coolingLines }: Route) => coolingLines.reduce((sum, u, i) => sum + Math.abs(u - ideals[i]), 0);
      const isOutside = ({ coolingLines }: Route) =>
        coolingLines.every((u, i) => Math.abs(ideals[i]) < outside || Math.abs(u) >= outside);
      return routesNear(ideals).sort((a, b) => Number(isOutside(b)) - Number(isOutside(a)) || strays(a) - strays(b));
    });
    const deepened = [...even.map((routes) => routes.toSorted((a, b) => a.cost - b.cost)), ...inWalls]
      .flatMap((routes) => routes.slice(0, DEEPENED))
      .flatMap(({ coolingLines }) => this.route(coolingLines, width, true) ?? []);
    return [...even.flat(), ...deepened];
  }
}

/** Every zigzag that keeps clear of an insert's other pockets, best first. */
export const routesIn = (site: Site, line: LineSize): Route[] =>
  DRILLED_FACES.flatMap((face) => new Router(site, line, face).routes()).sort((a, b) => a.cost - b.cost);
