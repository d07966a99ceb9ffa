import { assembleAsBuilt } from "@toolroom/assembly";
import {
  type Catalog,
  type Design,
  formatNumber,
  IDENTITY,
  memberId,
  memberOf,
  meshIn,
  type Proposal,
  plasticOf,
  productOf,
  unlessRefused,
} from "@toolroom/model";
import { designAfter } from "@toolroom/moulding";
import { quickFill } from "@toolroom/simulation";
import { IN_STEP } from "../checks/family.ts";
import type { BuildWithMeshes } from "../outputs/describe-build.ts";
import { type Finished, hollowsOf } from "../simulation/built-hollows.ts";
import type { Leg } from "../simulation/feed-legs.ts";
import { feedOf, fillThrough } from "../simulation/filling.ts";

/** A cavity's own runner, from the trunk to its gates. */
const OWN_RUNNER = "runner";
/** mm: the least that still packs, and the most that a shut-off takes. */
const [THINNEST, THICKEST] = [2, 8];
const STEP = 0.05;
/** The coarse mesh is aimed well inside the limit, since the study's fine one reads a little otherwise. */
const AIM = IN_STEP / 4;
const MOST_FILLS = 7;
/** Of the change in a product's fill time, for one in its runner's diameter, both as logarithms: a first guess. */
const USUAL_SLOPE = -0.4;

/** As if its channel were `scale` times as thick. */
function scaled(leg: Leg, scale: number): Leg {
  const sectionAt = (place: number) => {
    const { area, perimeter, width } = leg.axis.sectionAt(place);
    return { area: area * scale ** 2, perimeter: perimeter * scale, width: width * scale };
  };
  return { ...leg, axis: { ...leg.axis, sectionAt } };
}

const spreadOf = (times: number[]): number => 1 - Math.min(...times) / Math.max(...times);
const mean = (values: number[]): number => values.reduce((sum, each) => sum + each) / values.length;

/**
 * The diameters of each product's own runners with which all are full together, by the runners' ids. The feed is traced
 * once, and then filled at other sizes: a product that is early gets a thinner runner, and one that is late a thicker.
 * A runner that a person has sized stays as it is.
 */
function balancedRunners(mould: Finished): Map<string, number> | undefined {
  const { assembly, build } = mould;
  const [product, before] = [productOf(assembly.design), build.products[0]?.flow];
  const ids = build.products.map(({ id }) => memberId(memberOf(id), OWN_RUNNER));
  const built = ids.map((id) => assembly.value(id, "d") ?? NaN);
  if (!product || !before || built.some(Number.isNaN)) return undefined;
  const timesIn = (impressions: { fillTime: number }[]) =>
    build.products.map(({ id }) =>
      mean(impressions.flatMap(({ fillTime }, i) => (build.impressions[i].productId === id ? fillTime : []))),
    );
  let last = { sizes: built, times: timesIn(before.impressions) };
  if (before.filled < 1 || spreadOf(last.times) <= 2 * AIM) return undefined;

  const hollows = hollowsOf(mould);
  const { routes, volume } = feedOf(hollows);
  const shooting = {
    seconds: assembly.value("fill-time", "value") ?? before.fillTime,
    frame: IDENTITY,
    solve: quickFill,
  };
  const fillWith = (sizes: number[]) => {
    const resize = (leg: Leg) => {
      const i = ids.indexOf(leg.channel.instance.object.id);
      return i < 0 ? leg : scaled(leg, sizes[i] / built[i]);
    };
    const resized = { routes: routes.map((route) => ({ ...route, legs: route.legs.map(resize) })), volume };
    const filled = fillThrough(assembly, plasticOf(product, assembly.catalog), hollows.products, resized, shooting);
    return filled.findings.length > 0 ? undefined : timesIn(filled.figures.impressions);
  };
  const lateness = (times: number[]) => times.map((time) => Math.log(time / mean(times)));
  let [best, slope] = [last, USUAL_SLOPE];
  for (let fills = 0; fills < MOST_FILLS && spreadOf(best.times) > AIM; fills++) {
    const late = lateness(last.times);
    const sizes = last.sizes.map((d, i) => {
      const wanted = d * Math.exp(Math.max(-0.4, Math.min(0.4, -late[i] / slope)));
      const isSet = assembly.object(ids[i])?.edited.includes("params.d");
      return isSet ? d : Math.min(THICKEST, Math.max(THINNEST, STEP * Math.round(wanted / STEP)));
    });
    const moves = sizes.map((d, i) => Math.log(d / last.sizes[i]));
    const times = moves.some((move) => Math.abs(move) > 1e-6) && unlessRefused(() => fillWith(sizes));
    if (!times) break;
    // The secant, by least squares over the products.
    const gain = lateness(times).reduce((sum, now, i) => sum + (now - late[i]) * moves[i], 0);
    slope = Math.min(-0.02, gain / moves.reduce((sum, move) => sum + move ** 2, 0));
    last = { sizes, times };
    if (spreadOf(times) < spreadOf(best.times)) best = last;
  }
  return best.sizes === built ? undefined : new Map(ids.map((id, i) => [id, best.sizes[i]]));
}

const withRunners = (proposal: Proposal, sizes: Map<string, number>): Proposal => ({
  ...proposal,
  objects: proposal.objects.map((object) => {
    const d = sizes.get(object.id);
    return d === undefined ? object : { ...object, params: { ...object.params, d: formatNumber(d) } };
  }),
});

/** A family's proposal with its runners balanced, unless that brings an error that it did not have. */
export async function balanced(
  proposal: Proposal,
  design: Design,
  catalog: Catalog,
  build: (design: Design) => Promise<BuildWithMeshes>,
): Promise<Proposal> {
  const errorsIn = ({ build }: BuildWithMeshes) => build.findings.filter(({ severity }) => severity === "error").length;
  const applied = designAfter(design, proposal);
  const built = await build(applied);
  const assembly = assembleAsBuilt(applied, catalog, built.build);
  const sizes = unlessRefused(() =>
    balancedRunners({ assembly, build: built.build, meshOf: (hash) => meshIn(built.meshes, hash) }),
  );
  if (!sizes) return proposal;
  const resized = withRunners(proposal, sizes);
  return errorsIn(await build(designAfter(design, resized))) > errorsIn(built) ? proposal : resized;
}
