import { placeMesh, toSolid } from "@toolroom/geometry";
import { type BuiltProduct, InputError, type Plastic, placePoint } from "@toolroom/model";
import { studyFill, tooChunky } from "@toolroom/simulation";
import { carriesMelt, feedOf, fillThrough, type Hollows, mouldedFeed } from "../../simulation/filling.ts";
import type { BuiltMould } from "../exports/models.ts";
import { clampFindings } from "./findings.ts";

interface Shooting {
  /** That an impression is to take. */
  seconds: number;
  triangles?: number;
}

export function hollowsOf({ assembly, build, meshOf }: BuiltMould, { mesh }: BuiltProduct): Hollows {
  const instances = new Map(assembly.instances.map((instance) => [instance.id, instance]));
  return {
    solidOf: (kernel) => toSolid(kernel, meshOf(mesh)),
    impressions: build.impressions,
    channels: build.channels.flatMap((channel) => {
      const instance = instances.get(channel.id);
      return instance && carriesMelt(instance) ? { instance, hash: channel.mesh, mesh: meshOf(channel.mesh) } : [];
    }),
  };
}

/** The build's fill again, on a fine mesh. Its places are those of the first impression, in the mould. */
export function fillMould(
  mould: BuiltMould,
  product: BuiltProduct,
  plastic: Plastic,
  { seconds, triangles }: Shooting,
) {
  const { assembly, build, meshOf } = mould;
  if (!product.split || build.impressions.some(({ gates }) => gates.length === 0))
    throw new InputError("The melt does not reach a gate of every impression. Mend the build's errors first.");
  const [{ frame }] = build.impressions;
  const [mesh, hollows] = [meshOf(product.mesh), hollowsOf(mould, product)];
  const partingLines = product.split.lines?.map((line) => line.map((at) => placePoint(frame, at)));
  const { figures, findings, force, skins, filling, curve, clampOf } = fillThrough(
    assembly,
    plastic,
    mesh,
    feedOf(hollows),
    {
      ...{ seconds, frame },
      solve: (study) => studyFill({ ...study, product: placeMesh(mesh, frame), partingLines, triangles }),
    },
  );
  return {
    ...{ simulation: figures, skins, filling, curve, clampOf, feed: mouldedFeed(hollows) },
    findings: [...findings, ...tooChunky(figures), ...clampFindings(build.press?.chosen, force)],
  };
}
