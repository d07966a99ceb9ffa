import { assembleAsBuilt } from "@toolroom/assembly";
import type { BuiltMould } from "@toolroom/engine";
import { type Build, type Catalog, type Design, type Mesh, meshIn } from "@toolroom/model";

/** A built mould as it crosses to another thread. */
export interface StoredMould {
  design: Design;
  build: Build;
  meshes: ReadonlyMap<string, Mesh>;
}

export const mouldOf = ({ design, build, meshes }: StoredMould, catalog: Catalog): BuiltMould => ({
  assembly: assembleAsBuilt(design, catalog, build),
  build,
  meshOf: (hash) => meshIn(meshes, hash),
});
