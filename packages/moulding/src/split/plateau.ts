import type { Point2 } from "@toolroom/geometry";
import { lerp } from "@toolroom/model";
import { inPlan, type Layout, onwards, type Post, planDistance, postBetween } from "./layout.ts";
import { standOff } from "./nicks.ts";
import { drawRamp, type Gradient, type Section } from "./ramp.ts";
import { spanPocket } from "./span.ts";
import { adjoin, along, directionOf, isChord, type Sweep } from "./sweep.ts";

/** mm by which a radiused corner may bulge from its chords. */
const SAG = 0.015;
/** mm. A lower shoulder is on the main level. */
const NO_HEIGHT = 2e-3;
/** The share of the land by which the box is widened, so that no ruling ends right beside a corner. */
const MARGIN = 0.1;
/** The share of a chord by which its pocket keeps clear of a neighbour's edge, and less where the product is in the way. */
const INSETS = [0.15, 0.05, 0.01];

const isSpare = ({ on, point }: Post) => on !== undefined && point === undefined;
const stretchOf = (posts: Post[], { from, to }: Sweep) => [
  ...posts.slice(from, to).flatMap((post, i) => (i > 0 && isSpare(post) ? [] : [post, ...(post.behind ?? [])])),
  posts[to],
];

/** A raised or sunken piece of the parting surface: the line swept outwards, and cut off by a ramp round its box. */
export class Plateau {
  /** How far the box reaches in each of the four directions. */
  private readonly box: number[];
  private readonly section: Section;
  private readonly raised: Sweep[];
  private readonly fronts = new Map<Sweep, Post[]>();

  constructor(
    private readonly layout: Layout,
    private readonly posts: Post[],
    private readonly sweeps: Sweep[],
    private readonly bearing: number,
    private readonly closed: boolean,
    { land, reach }: Section,
  ) {
    const margin = MARGIN * land;
    this.section = { land: land - margin, reach: reach - margin };
    this.raised = sweeps.filter(({ from, to }) => closed || posts[from].at[2] !== 0 || posts[to].at[2] !== 0);
    const held = closed ? posts : posts.slice(this.raised[0]?.from ?? 0, (this.raised.at(-1)?.to ?? -1) + 1);
    this.box = [0, 1, 2, 3].map((quarter) =>
      held.reduce((most, { at }) => Math.max(most, along(at, directionOf(bearing, quarter)) + margin), -Infinity),
    );
    for (const [i, sweep] of sweeps.entries()) if (isChord(posts, sweep)) this.fronts.set(sweep, this.frontOf(i));
  }

  /** Draws it, if its ground is free. */
  build(): boolean {
    const gradients = this.withCrossings(this.gradients());
    if (!this.layout.claim(this.footprints(gradients))) return false;
    drawRamp(this.layout, gradients, this.section, this.closed);
    for (const [sweep, front] of this.fronts) spanPocket(this.layout, stretchOf(this.posts, sweep), front);
    return true;
  }

  /** Whether a sweep's first ruling is also the last of the one before, and its last the first of the next. */
  private sharedRulings(index: number): boolean[] {
    const { sweeps, posts } = this;
    const [first, last] = [sweeps[0], sweeps[sweeps.length - 1]];
    const atSeam =
      this.closed && first.from === 0 && last.to === posts.length - 1 && last.quarter === first.quarter + 4;
    return [index, index + 1].map((k) => (k % sweeps.length === 0 ? atSeam : adjoin(sweeps[k - 1], sweeps[k])));
  }

  private gradient(toe: Point2, out: Point2, lift: number): Gradient {
    const height = lift + this.layout.baseAt(toe);
    return { toe, out, height: Math.abs(height) < NO_HEIGHT ? 0 : height };
  }

  private ruling(root: Post, quarter: number): Gradient {
    const out = directionOf(this.bearing, quarter);
    const length = this.box[quarter & 3] + this.section.reach - along(root.at, out);
    return { ...this.gradient(onwards(inPlan(root.at), out, length), out, root.at[2]), root };
  }

  private corner(quarter: number, lift: number): Gradient[] {
    const { reach } = this.section;
    const [first, second] = [quarter, quarter + 1].map((each) => directionOf(this.bearing, each));
    const centre = onwards(onwards([0, 0], first, this.box[quarter & 3]), second, this.box[(quarter + 1) & 3]);
    const steps = Math.ceil(Math.PI / 4 / Math.acos(1 - SAG / reach));
    return Array.from({ length: steps + 1 }, (_, step) => {
      const out = directionOf(this.bearing + ((step / steps) * Math.PI) / 2, quarter);
      return { ...this.gradient(onwards(centre, out, reach), out, lift), centre: step < steps ? centre : undefined };
    });
  }

  /** In order round the plateau. If it is closed, the last is the first again. */
  private gradients(): Gradient[] {
    const { posts, raised, closed } = this;
    const all: Gradient[] = [];
    const append = (next: Gradient) => {
      const last = all.at(-1);
      if (next.root && last?.root === next.root && along(last.out, next.out) > 0.5) all.pop();
      all.push(next);
    };
    const turn = (from: number, to: number, lift: number) => {
      if (closed || lift !== 0)
        for (let quarter = from; quarter < to; quarter++) this.corner(quarter, lift).forEach(append);
    };
    if (closed && raised.length === 0) turn(0, 4, posts[0].at[2]);
    for (const [i, sweep] of raised.entries()) {
      const { from, to, quarter } = sweep;
      const front = this.fronts.get(sweep);
      const runsOn = (other: Sweep, post: Post) => isSpare(post) && !front && !this.fronts.has(other);
      const [before, after] = [adjoin(raised[i - 1], sweep), adjoin(sweep, raised[i + 1])];
      const vias = this.sharedRulings(this.sweeps.indexOf(sweep)).map((is, k) => (is ? undefined : front?.[k]));
      if (!(before && runsOn(raised[i - 1], posts[from])))
        append({ ...this.ruling(posts[from], quarter), via: vias[0], extruded: !front });
      if (!(after && runsOn(raised[i + 1], posts[to]))) append({ ...this.ruling(posts[to], quarter), via: vias[1] });
      turn(quarter, raised[i + 1]?.quarter ?? (closed ? raised[0].quarter + 4 : quarter), posts[to].at[2]);
    }
    if (closed) append(all[0]);
    return all;
  }

  /** Where the land passes through the main level, one ramp ends and another begins. */
  private withCrossings(gradients: Gradient[]): Gradient[] {
    return gradients.flatMap((here, i) => {
      const next = gradients[i + 1];
      if (!next || here.height * next.height >= 0) return [here];
      const share = here.height / (here.height - next.height);
      const between = inPlan(lerp([...here.toe, 0], [...next.toe, 0], share));
      const { centre } = here;
      const toe = centre
        ? inPlan(lerp([...centre, 0], [...between, 0], this.section.reach / planDistance(centre, between)))
        : between;
      const hasRoot = here.extruded && Math.min(share, 1 - share) * planDistance(here.toe, next.toe) > NO_HEIGHT;
      const root = hasRoot && here.root && next.root ? postBetween(here.root, next.root, share) : undefined;
      return [here, { ...here, toe, height: 0, root, via: undefined }];
    });
  }

  /** The outline of each piece, from the parting line round to it again. */
  private footprints(gradients: Gradient[]): Point2[][] {
    if (this.closed) return [gradients.map(({ toe }) => toe)];
    const paths: Point2[][] = [];
    for (const [i, { toe, root, height }] of gradients.entries()) {
      const [starts, ends] = [gradients[i - 1], gradients[i + 1]].map((other) => height === 0 && !other?.height);
      const foot = root ? [inPlan(root.at)] : [];
      if (starts || i === 0) paths.push(foot);
      paths[paths.length - 1].push(toe, ...(ends ? foot : []));
    }
    return paths;
  }

  /** The posts in a chord's plane at which the pocket behind it begins. They are on its rulings, unless those are shared. */
  private frontOf(index: number): Post[] {
    const { posts, sweeps } = this;
    const { from, to, quarter } = sweeps[index];
    const out = directionOf(this.bearing, quarter);
    const stand = standOff(stretchOf(posts, sweeps[index]), out);
    const [start, end] = [posts[from].at, posts[to].at];
    const [first, last] = this.sharedRulings(index);
    const furthest = Math.max(this.box[quarter & 3], along(start, out), along(end, out)) + 0.8 * this.section.land;
    const fronts = [1, 2, 4].flatMap((times) =>
      INSETS.map((inset) =>
        [first ? inset : 0, last ? 1 - inset : 1].map((share): Post => {
          const at = lerp(start, end, share);
          const by = Math.min(times * stand, furthest - along(at, out));
          return { at: [...onwards(inPlan(at), out, by), at[2]], corner: true };
        }),
      ),
    );
    const isFree = (front: Post[]) => this.layout.isFree([start, ...front.map(({ at }) => at), end].map(inPlan));
    return stand > 0 ? (fronts.find(isFree) ?? fronts[0]) : [];
  }
}
