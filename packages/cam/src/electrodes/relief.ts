import {
  cutterOf,
  distance,
  GOUGE,
  HeightMap,
  type LibraryTool,
  MILL_SIZES,
  type Plan,
  rise,
  type SparkSettings,
  toolsOfShape,
  type Vec3,
} from "@toolroom/model";
import { type Drop, offsetDrop } from "../drop/drop-cutter.ts";
import type { Skin } from "../drop/skin.ts";
import { heldUp } from "../operations/milling.ts";
import type { Job } from "../operations/operation.ts";
import { type Move, SAGITTA } from "../path/moves.ts";
import { takeNearest } from "../path/points.ts";
import { Toolpath } from "../path/toolpath.ts";
import { sectionOf } from "../sections.ts";
import { raised, type Stock, slimmed } from "../stock.ts";
import type { Surface } from "../verify/bounds.ts";
import { burntAfter, burntOf, DOUBT, depthIn, type Patch, type Sweep, steelOver } from "./clearance.ts";
import type { Electrode } from "./electrode.ts";

/** The largest ball, in mm, that is used where smaller ones do not reach. */
const LARGEST = 16;
/** How far the ball may enter the form, as shares of its radius. It takes the first that will do. */
const INTRUSIONS = [0.02, 0.1, 0.25, 0.45, 0.7];
/** Where its axis is tried, as shares of its radius from the copper to be cut, and in so many directions. */
const OFFSETS = [0.35, 0.6, 0.8, 0.93, 0.999];
const DIRECTIONS = 16;
/** mm that the ball goes past a point in a corner, so that one cut clears its neighbours too. */
const PAST = 0.075;
/** mm that posting three decimals may cost. */
const ROUNDING = 0.004;
/** mm by which `floor` spreads each cut, so that no grid on which it is sampled can miss one. */
const SPREAD = 1;
/** Each clears the lowest point of every patch that is left, and so halves it. */
const ROUNDS = 20;

const lowestFirst = (patches: Patch[]): Vec3[] => patches.map(({ box }) => box.lowest).sort((a, b) => a[2] - b[2]);

/** The places of a ball's tip from which it just cuts down to a point, with `margin` to spare all round. */
function tipsFor([x, y, z]: Vec3, radius: number, margin: number): Vec3[] {
  const core = { radius: radius - margin, corner: radius - margin };
  const around = OFFSETS.flatMap((share) =>
    Array.from({ length: DIRECTIONS }, (_, i): Vec3 => {
      const [out, angle] = [share * core.radius, (2 * Math.PI * i) / DIRECTIONS];
      return [x + out * Math.cos(angle), y + out * Math.sin(angle), z - margin - rise(core, out)];
    }),
  );
  return [[x, y, z - margin], ...around];
}

/** Finds the tip from which a ball clears a point of the steel, entering the form as little as it can. */
function aimOf(tool: LibraryTool, copper: Stock, form: Skin, gap: number): (point: Vec3) => Vec3 | undefined {
  const cutter = cutterOf(tool);
  const { radius } = cutter;
  const reach = heldUp(copper, tool)((_x, _y, floor) => floor);
  const drops: Drop[] = [];
  const rests = (level: number) => {
    drops[level] ??= offsetDrop(form, cutter, -Math.min(0.95 * radius, gap + INTRUSIONS[level] * radius));
    return ([x, y, z]: Vec3) => drops[level](x, y, z) <= z + 1e-6;
  };
  return (point) => {
    const reached = (margin: number) =>
      tipsFor(point, radius, Math.min(0.95 * radius, gap + margin)).filter(
        ([x, y, z]) => reach(x, y, z) <= z && z > copper.box.min[2],
      );
    let tip = reached(ROUNDING).find(rests(0));
    const tips = tip ? [] : reached(PAST);
    for (let level = 1; !tip && level < INTRUSIONS.length; level++) tip = tips.find(rests(level));
    return tip ?? tips.at(0);
  };
}

/** Feeds on to a tip that is near and lightly covered. Into any other it pecks, a diameter at a time. */
function plunges(tips: Vec3[], tool: LibraryTool, before: Stock, path: Toolpath): void {
  const cutter = cutterOf(tool);
  const left = tips.map((tip) => [tip]);
  while (left.length > 0) {
    const [tip] = takeNearest(left, path.at ?? left[0][0], false);
    const [x, y, z] = tip;
    // The ball's rim only shaves a wall, which needs no pecks.
    const top = before.drop(slimmed(cutter, cutter.radius / 2), x, y, z);
    if (path.at && distance(path.at, tip) < cutter.radius && top < z + tool.diameter) path.enter([tip]);
    else
      for (let from = top, cleared = Infinity; cleared > z; from = cleared) {
        path.approach([x, y, from], cleared);
        cleared = Math.max(z, from - tool.diameter);
        path.enter([[x, y, cleared]]);
      }
    const dent = raised(tip, ROUNDING / 2);
    before.cut(slimmed(cutter, ROUNDING / 2), dent, dent);
  }
}

/**
 * Cuts away the copper that would burn the part. A ball leaves its radius in an inside corner and cannot enter a narrow
 * slot, so there it is sunk into the form: the electrode then leaves some steel, which can still be taken off.
 */
export class Relief {
  private readonly cuts: HeightMap;
  /** The program's moves, since `patches` were found. */
  private sweeps: Sweep[] = [];
  private patches: Patch[] = [];
  /** mm from the copper to the steel, at the least. Arcs are followed by their chords. */
  private readonly depth: number;

  constructor(
    private readonly settings: SparkSettings,
    private readonly part: Skin,
    private readonly place: Pick<Electrode, "at" | "stock">,
  ) {
    this.cuts = new HeightMap(place.stock, SPREAD / 2);
    this.depth = settings.gap - GOUGE + SAGITTA;
  }

  /** Told of every move of the program, its own included. */
  follow(tool: LibraryTool, moves: Move[]): void {
    const cutter = cutterOf(tool);
    for (let i = 1; i < moves.length; i++)
      if (moves[i].motion !== "rapid") this.sweeps.push({ cutter, from: moves[i - 1].to, to: moves[i].to });
  }

  /** Once the program is whole: the lowest point of the steel that it would burn, if there is one. */
  burnt(): Vec3 | undefined {
    return lowestFirst(burntAfter(this.patches, this.sweeps, this.depth))[0];
  }

  plan(job: Job): Plan {
    const { diameter: smallest, gap } = this.settings;
    const { at, stock } = this.place;
    // More is asked of the plan than of its moves, which are rounded and judged afresh.
    const depth = this.depth + 1.5 * DOUBT;
    this.patches = burntOf(steelOver(this.part, at, stock, depth), this.sweeps, depth);
    this.sweeps = [];
    const copper = job.stock.copy();
    let { patches } = this;
    const sizes = [smallest, ...MILL_SIZES.filter((size) => size > smallest && size <= LARGEST)];
    const sections = sizes.flatMap((diameter) => {
      if (patches.length === 0) return [];
      const tools = toolsOfShape({ kind: "ball", diameter }, job.cutters);
      const longest = tools[tools.length - 1];
      const [cutter, aim] = [cutterOf(longest), aimOf(longest, copper, job.workpiece.skin, gap)];
      const tips: Vec3[] = [];
      const tried = new Set<Vec3>();
      for (let round = 0; round < ROUNDS; round++) {
        const dents: Sweep[] = [];
        for (const point of lowestFirst(patches)) {
          if (tried.has(point) || dents.findLast((dent) => depthIn(dent, point) >= depth + DOUBT)) continue;
          tried.add(point);
          const tip = aim(point);
          if (tip) dents.push({ cutter, from: tip, to: tip });
        }
        if (dents.length === 0) break;
        tips.push(...dents.map(({ to }) => to));
        patches = burntAfter(patches, dents, depth);
      }
      if (tips.length === 0) return [];
      const path = new Toolpath(job.stock, cutter, 0);
      plunges(tips, longest, copper, path);
      const moves = path.leave();
      const spread = { radius: cutter.radius + SPREAD, corner: 0 };
      for (let i = 1; i < moves.length; i++) this.cuts.cut(spread, moves[i - 1].to, moves[i].to);
      return sectionOf("Relief", tools, moves, "finishing", job).section;
    });
    return { sections, remarks: [] };
  }

  /** The relief goes no lower than this. */
  readonly floor: Surface = (x, y) => this.cuts.heightAt(x, y);
}
