import {
  type Build,
  type Catalog,
  type Design,
  ID,
  InputError,
  type Product,
  type Proposal,
  productOf,
} from "@toolroom/model";
import { type LayoutChoice, mouldProposer } from "@toolroom/moulding";
import { partingOf } from "../parting/parting.ts";
import { type ProductPlacer, proposedPlacing } from "../product/placing.ts";
import type { Assets } from "../product/reading.ts";
import { bestTry, type Tried } from "./trials.ts";

export interface ProposeOptions extends LayoutChoice {
  /** `[supplier/]type[:size]` */
  base?: string;
  /** Bases to choose from beside the catalogue's own. */
  bases?: Catalog["bases"];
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
  { base, bases = [], onStage = () => {}, ...layout }: ProposeOptions,
): Promise<Proposal> {
  const catalog = { ...placer.catalog, bases: [...placer.catalog.bases, ...bases] };
  const given = productOf(design);
  if (!given) return withItems(mouldProposer(design, catalog, undefined, base)(), catalog);

  async function triedFor(product: Product): Promise<Tried> {
    const placed = await placer.place(product, design, assets, onStage);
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
    return bestTry({
      design,
      catalog,
      impression,
      propose: (lessons) => ({ ...withItems(proposer(lessons), catalog), product: proposedPlacing(placed) }),
      build,
      onStage,
    });
  }

  return (await triedFor(given)).proposal;
}
