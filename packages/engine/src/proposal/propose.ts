import { type Build, type Catalog, type Design, ID, InputError, type Proposal, productOf } from "@toolroom/model";
import { type LayoutChoice, type Lessons, mouldProposer, NO_LESSONS } from "@toolroom/moulding";
import { partingOf } from "../parting/parting.ts";
import { type PlacedProduct, type ProductPlacer, proposedPlacing } from "../product/placing.ts";
import type { Assets } from "../product/reading.ts";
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
  build: (design: Design) => Promise<Build>,
  design: Design,
  assets: Assets,
  { base, bases = [], isUntried, onStage = () => {}, ...layout }: ProposeOptions,
): Promise<Proposal> {
  const catalog = { ...placer.catalog, bases: [...placer.catalog.bases, ...bases] };
  const given = productOf(design);
  if (!given) return withItems(mouldProposer(design, catalog, undefined, base)(), catalog);

  async function triedFor(placed: PlacedProduct): Promise<Tried> {
    const { impression } = placed;
    const found = partingOf(placer.cache, placed);
    onStage("Proposing the mould");
    // A product that cannot be split still gets a mould, and its build says why.
    const proposer = mouldProposer(
      design,
      catalog,
      impression,
      base,
      layout,
      found instanceof InputError ? undefined : found,
    );
    const propose = (lessons: Lessons) => ({
      ...withItems(proposer(lessons), catalog),
      product: proposedPlacing(placed),
    });
    if (isUntried) return { proposal: propose(NO_LESSONS), faults: [] };
    return bestTry({ design, catalog, impression, propose, build, onStage });
  }

  const placed = await placer.place(given, design, assets, onStage);
  const first = await triedFor(placed);
  const pull = !first.isHeavy && otherPull(design, placed, errorsOf(first));
  if (!pull) return first.proposal;
  onStage("Trying another pull");
  try {
    const second = await triedFor(await placer.place({ ...given, pull }, design, assets, onStage));
    return (errorsOf(second).length === 0 ? second : first).proposal;
  } catch (error) {
    if (error instanceof InputError) return first.proposal;
    throw error;
  }
}
