import { type BuiltProduct, InputError, type Plastic } from "@toolroom/model";
import { studyFill, tooChunky } from "@toolroom/simulation";
import { hollowsOf } from "../../simulation/built-hollows.ts";
import { feedOf, fillThrough, mouldedFeed } from "../../simulation/filling.ts";
import type { BuiltMould } from "../exports/models.ts";
import { clampFindings } from "./findings.ts";

interface Shooting {
  /** That an impression is to take. */
  seconds: number;
  triangles?: number;
}

/** The build's fill again, on a fine mesh. Its places are those of the first impression, in the mould. */
export function fillMould(
  mould: BuiltMould,
  product: BuiltProduct,
  plastic: Plastic,
  { seconds, triangles }: Shooting,
) {
  const { assembly, build } = mould;
  if (!product.split || build.impressions.some(({ gates }) => gates.length === 0))
    throw new InputError("The melt does not reach a gate of every impression. Mend the build's errors first.");
  const [{ frame }] = build.impressions;
  const hollows = hollowsOf(mould);
  const { figures, findings, force, skins, filling, curve, plans, clampOf } = fillThrough(
    assembly,
    plastic,
    hollows.products,
    feedOf(hollows),
    {
      ...{ seconds, frame },
      solve: (study) => studyFill({ ...study, triangles }),
    },
  );
  return {
    ...{ simulation: figures, skins, filling, curve, plans, clampOf, feed: mouldedFeed(hollows) },
    findings: [...findings, ...tooChunky(figures), ...clampFindings(build.press?.chosen, force)],
  };
}
