import { findFaces } from "@toolroom/geometry";
import {
  areaVectors,
  dot,
  InputError,
  type Mesh,
  norm,
  type PullOption,
  surfaceArea,
  type Vec3,
} from "@toolroom/model";
import { candidateAxes, ownLines } from "./directions.ts";
import { besideScrews, reachOf } from "./reach.ts";
import { sideWork } from "./side-work.ts";
import { type Lie, optionOf, shapeCost } from "./tool-cost.ts";
import { view } from "./view.ts";

const FIRST_RAYS = 4_000;
const FINAL_RAYS = 30_000;
/** How many directions a person is offered. */
const OFFERED = 5;
/** Cosine of the 10° by which they differ at least: a drafted wall's normal is no choice beside the axis next to it. */
const APART = 0.985;
/** The cost that it takes to displace a more natural direction. */
const HABIT = 0.03;
/** Against an axis of the file that is none of the product's own: it must spare most of a slide. */
const FOREIGN = 0.7;
/** A ratio of trapped volumes, and mm³, that the first rays cannot tell apart. */
const [SAMPLING_ERROR, NOISE] = [1.3, 0.5];

export interface PullRanking {
  /** The direction in which the cavity should leave. It is the first option's. */
  best: Vec3;
  /** The cheapest tool first. */
  options: PullOption[];
}

type Look = Omit<Lie, "work">;
const areApart = (a: Look, b: Look) => Math.abs(dot(a.seen.axis, b.seen.axis)) < APART;

const awkward = ({ unfreed, inFixedHalf }: PullOption) => unfreed + inFixedHalf;

/** Whether an axis leans a little from a more natural one, and gains nothing by it. */
const isNeedless = (look: Look, natural: Look) =>
  !areApart(look, natural) &&
  natural.shape <= look.shape + HABIT &&
  natural.seen.trapped <= SAMPLING_ERROR * look.seen.trapped + NOISE;

/** Directions are in the mesh's own coordinates. `faces` numbers its triangles. */
export function rankPulls(mesh: Mesh, faces = findFaces(mesh)): PullRanking {
  const areas = areaVectors(mesh);
  if (!areas.some((area) => norm(area) > 0)) throw new InputError("The product has no faces.");
  const [lines, reach, surface] = [ownLines(areas, faces), reachOf(mesh, areas, faces), surfaceArea(mesh)];
  const bothWays = (lie: Lie) =>
    ([1, -1] as const).map((sign) => optionOf(mesh, surface, lie, sign)).sort((a, b) => a.cost - b.cost);

  let rest = candidateAxes(lines)
    .map((axis) => view(mesh, axis, FIRST_RAYS))
    .map((seen) => ({ seen, shape: shapeCost(seen, areas) }))
    .filter((look, i, looks) => !looks.slice(0, i).some((natural) => isNeedless(look, natural)))
    .map((look) => ({ ...look, work: sideWork(besideScrews(reach, mesh, look.seen.axis), look.seen.axis, lines) }))
    .map((lie) => ({ ...lie, cost: bothWays(lie)[0].cost + (lines.includes(lie.seen.axis) ? 0 : FOREIGN) }));
  const options: PullOption[] = [];
  while (rest.length > 0 && options.length < OFFERED) {
    const least = Math.min(...rest.map(({ cost }) => cost));
    const [next] = rest.filter(({ cost }) => cost <= least + HABIT);
    const [better, reversed] = bothWays({ ...next, seen: view(mesh, next.seen.axis, FINAL_RAYS) });
    // The other way up is a choice of its own where it makes undercuts easier to free.
    const isChoice = options.length === 0 && awkward(reversed) < awkward(better);
    options.push(better, ...(isChoice ? [reversed] : []));
    rest = rest.filter((lie) => areApart(lie, next));
  }
  const [first] = options;
  const dearer = options.map((option) => ({ ...option, cost: Math.max(0, option.cost - first.cost) }));
  return { best: first.direction, options: dearer.sort((a, b) => a.cost - b.cost) };
}
