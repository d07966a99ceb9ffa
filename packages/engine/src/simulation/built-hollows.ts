import type { Assembly } from "@toolroom/assembly";
import { toSolid } from "@toolroom/geometry";
import type { Build, Mesh } from "@toolroom/model";
import { carriesMelt, type Hollows } from "./filling.ts";

export interface Finished {
  assembly: Assembly;
  build: Build;
  meshOf(hash: string): Mesh;
}

/** Those of a finished build, which may be a stored one. */
export function hollowsOf({ assembly, build, meshOf }: Finished): Hollows {
  const instances = new Map(assembly.instances.map((instance) => [instance.id, instance]));
  return {
    products: build.products.map(({ id, mesh, split }) => ({
      mesh: meshOf(mesh),
      solidOf: (kernel) => toSolid(kernel, meshOf(mesh)),
      lines: split?.lines,
      impressions: build.impressions.filter(({ productId }) => productId === id),
    })),
    channels: build.channels.flatMap((channel) => {
      const instance = instances.get(channel.id);
      return instance && carriesMelt(instance) ? { instance, hash: channel.mesh, mesh: meshOf(channel.mesh) } : [];
    }),
  };
}
