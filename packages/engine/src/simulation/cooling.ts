import { type Cooling, pocketSourcesOf, traceCooling } from "@toolroom/moulding";
import type { Mould } from "../mould.ts";

/** How the water runs. It keeps its distance from a groove's envelope, since a groove leaves its channel's own plane. */
export function simulateCooling({ assembly, formed, steel }: Mould): Cooling {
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
