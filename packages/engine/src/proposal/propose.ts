import {
  type Catalog,
  type Design,
  FIRST_MEMBER,
  ID,
  InputError,
  memberOf,
  type Proposal,
  productsOf,
} from "@toolroom/model";
import { type LayoutChoice, type Lessons, mouldProposer, NO_LESSONS } from "@toolroom/moulding";
import type { BuildWithMeshes } from "../outputs/describe-build.ts";
import { partingOf } from "../parting/parting.ts";
import { type PlacedProduct, type ProductPlacer, proposedPlacing } from "../product/placing.ts";
import type { Assets } from "../product/reading.ts";
import { balanced } from "./balance.ts";
import { otherPull } from "./other-pull.ts";
import { bestTry, errorsOf, type Tried } from "./trials.ts";

export interface ProposeOptions extends LayoutChoice {
  /** `[supplier/]type[:size]` */
  base?: string;
  /** Bases to choose from beside the catalogue's own. */
  bases?: Catalog["bases"];
  /** Without building it, for a design on which builds crash. */
  isUntried?: boolean;
  onStage?(name: string): void;
}

function withItems(proposal: Proposal, { items, bases }: Catalog): Proposal {
  const used = new Set(proposal.objects.map((object) => object.type === "part" && object.item));
  const base = proposal.objects.find(({ id }) => id === ID.base);
  const choices = base?.type === "feature" ? base.choices : undefined;
  // A saved base brings the versions that it was made with.
  const own = bases.find(({ supplier, type }) => supplier === choices?.supplier && type === choices.type)?.items ?? [];
  return { ...proposal, items: [...own, ...items].filter(({ id }) => used.has(id)) };
}

/** The best mould that a few tries find. `build` is the engine's own, so the build that follows finds its work cached. */
export async function proposeChecked(
  placer: ProductPlacer,
  build: (design: Design) => Promise<BuildWithMeshes>,
  design: Design,
  assets: Assets,
  { base, bases = [], isUntried, onStage = () => {}, ...layout }: ProposeOptions,
): Promise<Proposal> {
  const catalog = { ...placer.catalog, bases: [...placer.catalog.bases, ...bases] };
  const given = productsOf(design);
  if (given.length === 0) return withItems(mouldProposer(design, catalog, undefined, base)(), catalog);

  async function triedFor([placed, ...rest]: PlacedProduct[]): Promise<Tried> {
    const byKey = <T>(of: (each: PlacedProduct) => T) =>
      Object.fromEntries(rest.map((each) => [memberOf(each.object.id), of(each)]));
    const impression =
      rest.length > 0 ? { ...placed.impression, others: byKey((each) => each.impression) } : placed.impression;
    // A product that cannot be split still gets a mould, and its build says why.
    const parted = (each: PlacedProduct) => {
      const found = partingOf(placer.cache, each);
      return found instanceof InputError ? undefined : found;
    };
    const [found, partings] = [parted(placed), byKey(parted)];
    onStage("Proposing the mould");
    const proposer = mouldProposer(design, catalog, impression, base, layout, found, partings);
    const propose = (lessons: Lessons): Proposal => ({
      ...withItems(proposer(lessons), catalog),
      product: proposedPlacing(placed),
      ...(rest.length > 0 && {
        others: Object.fromEntries(rest.map((each) => [each.object.id, proposedPlacing(each)])),
      }),
    });
    if (isUntried) return { proposal: propose(NO_LESSONS), faults: [] };
    const trial = async (tried: Design) => (await build(tried)).build;
    const best = await bestTry({ design, catalog, impression, propose, build: trial, onStage });
    if (rest.length === 0 && !best.faults.some(({ rule }) => rule === "cavities-unbalanced")) return best;
    onStage("Balancing the runners");
    return { ...best, proposal: await balanced(best.proposal, design, catalog, build) };
  }

  const placed: PlacedProduct[] = [];
  for (const product of given) placed.push(await placer.place(product, design, assets, onStage));
  const first = await triedFor(placed);
  const ownErrors = ({ object }: PlacedProduct) =>
    errorsOf(first).filter(({ parts }) => (parts.map(memberOf).find(Boolean) ?? FIRST_MEMBER) === memberOf(object.id));
  const pulls = placed.map((each) => !first.isHeavy && otherPull(design, each, ownErrors(each)));
  if (!pulls.some(Boolean)) return first.proposal;
  onStage("Trying another pull");
  try {
    for (const [i, pull] of pulls.entries())
      if (pull) placed[i] = await placer.place({ ...given[i], pull }, design, assets, onStage);
    const second = await triedFor(placed);
    return (errorsOf(second).length === 0 ? second : first).proposal;
  } catch (error) {
    if (error instanceof InputError) return first.proposal;
    throw error;
  }
}
