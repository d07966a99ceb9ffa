import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { type Heat, pocketSourcesOf, solveHeat, type Cooling as Traced, traceCooling } from "@toolroom/moulding";
import { keyOf } from "../cache/cache.ts";
import type { Mould } from "../mould.ts";

export interface Cooling extends Traced {
  /** Of the first impression. Absent where no water cools it. */
  heat?: Heat & { key: string };
}

const HEAT = resultKind<Pick<Cooling, "heat">>();

/** How the water runs. It keeps its distance from a groove's envelope, since a groove leaves its channel's own plane. */
function trace({ assembly, formed, steel }: Mould): Traced {
  if (!formed) return traceCooling(assembly, steel.sources, undefined);
  const { halves, grooves } = formed.inserts;
  const envelopes = [...grooves.values()].map(({ envelope }) => envelope);
  return traceCooling(
    assembly,
    [
      ...steel.sources.filter(({ instance }) => !grooves.has(instance.id)),
      ...pocketSourcesOf(envelopes, assembly.instances),
    ],
    { impression: formed.product.mesh, cavity: halves.cavity.mesh, core: halves.core.mesh },
  );
}

/** The water, and the temperatures that it keeps. Ejectors, screws and the feed are no part of the solve, so they start none. */
export function simulateCooling(cache: ResultCache, mould: Mould): Cooling {
  const traced = trace(mould);
  if (!mould.formed || !traced.conditions) return traced;
  const [{ product, inserts }, { heating, water }] = [mould.formed, traced.conditions];
  const { cavity, core } = inserts.halves;
  const key = keyOf(product.shape.key, product.toImpression, cavity.hash, core.hash, heating, water);
  const solved = cache.get(HEAT, key, () => {
    const formed = { impression: product.mesh, cavity: cavity.mesh, core: core.mesh };
    const heat = solveHeat(formed, heating, water, product.survey.patches, product.toImpression);
    return { heat: heat && { ...heat, key } };
  });
  return { ...traced, ...solved };
}
