import { edgesOfSolid } from "@toolroom/brep/survey";
import { type Build, type BuiltPart, mainProduct, type PartEdges, TOLERANCE } from "@toolroom/model";
import type { Drawn } from "../drawings/drawing-set.ts";
import { drawingList } from "../drawings/list.ts";
import { type ExactOptions, exactSteel } from "../exact/index.ts";

/** mm by which a mesh of this build may lie off its true faces. A saddle's facets stray further than they were asked to. */
export const sagOf = (build: Build): number => 2 * Math.max(TOLERANCE.usual, mainProduct(build)?.tolerance ?? 0);

export async function partEdges(mould: Drawn, part: BuiltPart, options: ExactOptions): Promise<PartEdges> {
  options.onStage?.(`Making the exact solid of ${part.name}`);
  const result = await exactSteel(mould, options).of(part);
  if ("faceted" in result) return { mesh: part.mesh, faceted: result.faceted };
  return { mesh: part.mesh, ...(await edgesOfSolid(result.exact)), sag: sagOf(mould.build) };
}

/** With the true edges of all that its drawings need them for. */
export async function withEdges(mould: Drawn, options: ExactOptions): Promise<Drawn> {
  const entries = drawingList(mould.assembly, mould.build);
  const moulded = mould.build.parts.filter((part) => entries.some(({ id, isMoulded }) => isMoulded && id === part.id));
  return { ...mould, edges: await Promise.all(moulded.map((part) => partEdges(mould, part, options))) };
}
