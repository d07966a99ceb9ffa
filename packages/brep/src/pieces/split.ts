import { withCascade } from "../cascade.ts";
import { HalvesFailure } from "../halves/failure.ts";
import { exactHalves, type SplitPlan } from "../halves/halves.ts";
import { revive, type StoredShape, store } from "../stored.ts";

export interface StoredHalves {
  cavity: StoredShape;
  core: StoredShape;
  surface: StoredShape;
}

/** The exact halves before any side action, or why there are none. */
export async function storedHalves(product: StoredShape, plan: SplitPlan): Promise<StoredHalves | { faceted: string }> {
  const made = await withCascade((cascade) => {
    const halves = exactHalves(cascade, revive(cascade, product), plan);
    if (halves instanceof HalvesFailure) return { faceted: halves.message };
    const [cavity, core, surface] = [halves.cavity, halves.core, halves.partingSurface].map((shape) =>
      store(cascade, shape),
    );
    return { cavity, core, surface };
  });
  return made ?? { faceted: "the product's faces could not be joined to the parting surface" };
}
