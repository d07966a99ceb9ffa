import { assembleAsBuilt } from "@toolroom/assembly";
import {
  type Catalog,
  type Design,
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
import { OWN_RUNNER, withOwnRunners } from "@toolroom/moulding/editing";
import { quickFill } from "@toolroom/simulation";
import { IN_STEP } from "../checks/family.ts";
import type { BuildWithMeshes } from "../outputs/describe-build.ts";
import { type Finished, hollowsOf } from "../simulation/built-hollows.ts";
import type { Leg } from "../simulation/feed-legs.ts";
import { foldFeed } from "../simulation/feed-tree.ts";
import { feedOf, fillThrough } from "../simulation/filling.ts";

/** mm: the least that still packs, and the most that a shut-off takes. */
const [THINNEST, THICKEST] = [2, 8];
const STEP = 0.05;
/** The coarse mesh is aimed well inside the limit, since the study's fine one reads a little otherwise. */
const AIM = IN_STEP / 3;
/** Fills of the mould, and of single impressions in all of those. */
const MOST = { fills: 8, impressions: 60 };
/** Of the change in a fill time, for one in that runner's diameter, both as logarithms: a first guess, and the furthest step. */
const [USUAL_SLOPE, STRIDE] = [-0.4, 0.3];

/** As if its channel were `scale` times as thick. */
function scaled(leg: Leg, scale: number): Leg {
  const sectionAt = (place: number) => {
    const { area, perimeter, width } = leg.axis.sectionAt(place);
    return { area: area * scale ** 2, perimeter: perimeter * scale, width: width * scale };
  };
  return { ...leg, axis: { ...leg.axis, sectionAt } };
}

const spreadOf = (times: number[]): number => 1 - Math.min(...times) / Math.max(...times);
const sum = (values: number[]): number => values.reduce((all, each) => all + each, 0);
const latenessOf = (times: number[]): number[] => times.map((time) => Math.log((time * times.length) / sum(times)));

/**
 * For each impression, the diameter of its own runner with which all are full together. The feed is traced once, and
 * then filled at other sizes: those that are early get a thinner runner, and those that are late a thicker. A runner
 * that a person has sized stays as it is.
 */
function balancedSizes(mould: Finished): number[] | undefined {
  const { assembly, build } = mould;
  const [product, before] = [productOf(assembly.design), build.products[0]?.flow];
  const runners = build.impressions.map(({ productId }) => memberId(memberOf(productId), OWN_RUNNER));
  const built = runners.map((id) => assembly.value(id, "d") ?? NaN);
  if (!product || !before || before.filled < 1 || built.some(Number.isNaN)) return undefined;
  if (spreadOf(before.impressions.map(({ fillTime }) => fillTime)) <= 2 * AIM) return undefined;

  const hollows = hollowsOf(mould);
  const { routes, volume } = feedOf(hollows);
  // Impressions that are fed alike keep one size. The first of each kind stands for it.
  const kinds = foldFeed(routes).alike.map(({ impressions }) => impressions);
  const forEach = (sizes: number[]) => built.map((_, i) => sizes[kinds.findIndex((kind) => kind.includes(i))]);
  const timesIn = (impressions: { fillTime: number }[]) => kinds.map(([first]) => impressions[first].fillTime);
  const shooting = {
    seconds: assembly.value("fill-time", "value") ?? before.fillTime,
    frame: IDENTITY,
    solve: quickFill,
  };
  const fillWith = (sizes: number[]) => {
    const resized = routes.map(({ legs, ...route }) => {
      const i = route.impression;
      const isOwn = ({ channel }: Leg) => channel.instance.object.id === runners[i];
      return { ...route, legs: legs.map((leg) => (isOwn(leg) ? scaled(leg, sizes[i] / built[i]) : leg)) };
    });
    const plastic = plasticOf(product, assembly.catalog);
    const filled = fillThrough(assembly, plastic, hollows.products, { routes: resized, volume }, shooting);
    return filled.findings.length > 0 ? undefined : timesIn(filled.figures.impressions);
  };

  const start = { sizes: kinds.map(([first]) => built[first]), times: timesIn(before.impressions) };
  let [last, best, slope] = [start, start, USUAL_SLOPE];
  const most = Math.min(MOST.fills, Math.floor(MOST.impressions / kinds.length));
  for (let fills = 0; fills < most && spreadOf(best.times) > AIM; fills++) {
    const late = latenessOf(last.times);
    const sizes = last.sizes.map((d, kind) => {
      const wanted = d * Math.exp(Math.max(-STRIDE, Math.min(STRIDE, -late[kind] / slope)));
      const isSet = assembly.object(runners[kinds[kind][0]])?.edited.includes("params.d");
      return isSet ? d : Math.min(THICKEST, Math.max(THINNEST, STEP * Math.round(wanted / STEP)));
    });
    const moves = sizes.map((d, kind) => Math.log(d / last.sizes[kind]));
    const times = moves.some((move) => Math.abs(move) > 1e-6) && unlessRefused(() => fillWith(forEach(sizes)));
    if (!times) break;
    // The secant, by least squares over the kinds.
    const gain = sum(latenessOf(times).map((now, kind) => (now - late[kind]) * moves[kind]));
    slope = Math.min(-0.02, gain / sum(moves.map((move) => move ** 2)));
    last = { sizes, times };
    if (spreadOf(times) < spreadOf(best.times)) best = last;
  }
  return best === start ? undefined : forEach(best.sizes);
}

/** A proposal with its cavities' own runners balanced, unless that brings an error that it did not have. */
export async function balanced(
  proposal: Proposal,
  design: Design,
  catalog: Catalog,
  build: (design: Design) => Promise<BuildWithMeshes>,
): Promise<Proposal> {
  const errorsIn = ({ build }: BuildWithMeshes) => build.findings.filter(({ severity }) => severity === "error").length;
  const applied = designAfter(design, proposal);
  const built = await build(applied);
  const { products, impressions } = built.build;
  const assembly = assembleAsBuilt(applied, catalog, built.build);
  const sizes = unlessRefused(() =>
    balancedSizes({ assembly, build: built.build, meshOf: (hash) => meshIn(built.meshes, hash) }),
  );
  if (!sizes) return proposal;
  const resized = products.reduce(
    (all, { id }) =>
      withOwnRunners(
        all,
        memberOf(id),
        sizes.filter((_, i) => impressions[i].productId === id),
      ),
    proposal,
  );
  const after = await build(designAfter(design, resized));
  return errorsIn(after) > errorsIn(built) ? proposal : resized;
}
