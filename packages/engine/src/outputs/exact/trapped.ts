import type { StoredHalves } from "@toolroom/brep/pieces";
import { type Frame, IDENTITY, type Mesh } from "@toolroom/model";
import { measureUndercuts } from "@toolroom/moulding";
import type { Split } from "../../parting/inserts.ts";
import { onThreads, TooLong } from "./threads.ts";

/** mm. A thinner film cannot be told from the facets of a true wall, and keeps that wall. */
const LEAST_DEPTH = 0.03;
const LIMIT_MS = 40_000;

/** Z is the way that each half leaves the product. */
const VIEWS: Record<"cavity" | "core", Frame> = {
  cavity: IDENTITY,
  core: { ...IDENTITY, y: [0, -1, 0], z: [0, 0, -1] },
};

/** The halves with no steel in what nothing forms. One that cannot be cut stays as it is, to be judged against its mesh. */
export async function cutUpright(halves: StoredHalves, split: Split, product: Mesh) {
  const trapped = split.undercuts.flatMap(({ mesh }) =>
    measureUndercuts([mesh], product).some(({ depth }) => depth >= LEAST_DEPTH) ? mesh : [],
  );
  const cut = (side: keyof typeof VIEWS) =>
    onThreads(LIMIT_MS)("lessTrapped", halves[side], split[side].mesh, trapped, VIEWS[side]).catch((error: unknown) => {
      if (!(error instanceof TooLong)) throw error;
    });
  const [cavity, core] = trapped.length > 0 ? await Promise.all([cut("cavity"), cut("core")]) : [];
  return { cavity: cavity ?? halves.cavity, core: core ?? halves.core };
}
