import { InputError, orRefusal } from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { findParting, type Parting } from "@toolroom/moulding";
import { type HashedMesh, meshBytes } from "../cache/cache.ts";

/** Its plan triangulation takes many times the memory of the mesh. */
export const PARTINGS = resultKind<Parting | InputError>({
  bytesOf: (parting) => (parting instanceof InputError ? 0 : 40 * meshBytes(parting.impression)),
  isIndispensable: true,
});

/** Before anyone's edits, so a proposal and every build that follows it share one. A refusal took as long, and is kept too. */
export const partingOf = (cache: ResultCache, { hash, mesh }: HashedMesh): Parting | InputError =>
  cache.get(PARTINGS, hash, () => orRefusal(() => findParting(mesh)));
