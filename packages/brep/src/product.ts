import type { Frame, Mesh } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import { unlessUnreadable } from "./boundary/read.ts";
import { type Cascade, withCascade } from "./cascade.ts";
import { type Drafts, withDrafts } from "./draft.ts";
import { type PatchedMesh, solidOfMesh, solidOfPatches } from "./from-mesh/solid.ts";
import { tightened } from "./healing/tighten.ts";
import { placeShape } from "./place.ts";
import { solidsOf } from "./shapes.ts";
import { revive, type StoredShape, store } from "./stored.ts";

/** mm. Bodies that are nearer touch, as their meshes do. */
const TOUCHING = 1e-4;

function united(cascade: Cascade, [first, ...others]: TopoDS_Shape[]): TopoDS_Shape | undefined {
  if (others.length === 0) return first;
  const { occ, keep } = cascade;
  const fuse = keep(new occ.BRepAlgoAPI_Fuse());
  fuse.SetArguments(keep(new occ.NCollection_List_TopoDS_Shape([first])));
  fuse.SetTools(keep(new occ.NCollection_List_TopoDS_Shape(others)));
  fuse.SetFuzzyValue(TOUCHING);
  fuse.Build();
  const solids = fuse.HasErrors() ? [] : solidsOf(cascade, keep(fuse.Shape()));
  return solids.length === 1 ? solids[0] : undefined;
}

/** A CAD file's bodies, a shape program's product, or a plain mesh. */
export type ProductSource = { solids: StoredShape[]; drafts?: Drafts } | PatchedMesh | { mesh: Mesh };

function solidOf(cascade: Cascade, source: ProductSource, frame: Frame): TopoDS_Shape | undefined {
  if ("patches" in source) return solidOfPatches(cascade, source, frame);
  if ("mesh" in source) return solidOfMesh(cascade, source.mesh, frame);
  const bodies = source.solids.map((body) => revive(cascade, body));
  const whole = united(cascade, bodies.length > 1 ? bodies.map((body) => tightened(cascade, body)) : bodies);
  const drafted = whole && source.drafts ? withDrafts(cascade, whole, source.drafts) : whole;
  return drafted && tightened(cascade, placeShape(cascade, drafted, frame));
}

/** The product as one solid, in the inserts' coordinates. Gives nothing if it does not make one. */
export const placedProduct = (source: ProductSource, toImpression: Frame): Promise<StoredShape | undefined> =>
  withCascade((cascade) => {
    const solid = unlessUnreadable(() => solidOf(cascade, source, toImpression));
    return solid && store(cascade, solid);
  });
