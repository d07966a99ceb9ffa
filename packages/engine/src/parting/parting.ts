import { InputError } from "@toolroom/model";
import { findParting, type Parting } from "@toolroom/moulding";
import { type HashedMesh, meshBytes } from "../cache/cache.ts";
import { type ResultCache, resultKind } from "../cache/result-cache.ts";

/** So that a refusal is kept like a result: it took as long to reach. */
export function orRefusal<T>(work: () => T): T | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Its plan triangulation takes many times the memory of the mesh. */
export const PARTINGS = resultKind<Parting | InputError>({
  bytesOf: (parting) => (parting instanceof InputError ? 0 : 40 * meshBytes(parting.impression)),
  isIndispensable: true,
});

/** Before anyone's edits, so a proposal and every build that follows it share one. */
export const partingOf = (cache: ResultCache, { hash, mesh }: HashedMesh): Parting | InputError =>
  cache.get(PARTINGS, hash, () => orRefusal(() => findParting(mesh)));
