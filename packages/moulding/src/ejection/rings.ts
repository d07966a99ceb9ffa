import type { Assembly, Instance } from "@toolroom/assembly";
import { insertsOf } from "../queries.ts";
import { ringOn } from "./stripping.ts";

/** A stripper ring, and the core that it is parted from. */
export interface Ring {
  part: Instance;
  core: Instance;
  /** mm that it reaches in under the product. */
  bearing: number;
  /** mm from the parting level down to the shoulder from which the core stands through it. */
  depth: number;
}

export const ringsIn = (assembly: Assembly): Ring[] =>
  insertsOf(assembly, "core").flatMap((core) => {
    const ring = ringOn(core, assembly.instances);
    return ring ? { ...ring, core, bearing: assembly.value(ring.part.object.id, "bearing") ?? 0 } : [];
  });
