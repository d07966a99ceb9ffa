import type { Frame } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import { type Cascade, withCascade } from "./cascade.ts";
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

/** Bodies as one solid, in the inserts' coordinates. Gives nothing if they do not make one. */
export const placedProduct = (bodies: StoredShape[], toImpression: Frame): Promise<StoredShape | undefined> =>
  withCascade((cascade) => {
    const solids = bodies
      .map((body) => revive(cascade, body))
      .map((solid) => (bodies.length > 1 ? tightened(cascade, solid) : solid));
    const whole = united(cascade, solids);
    return whole && store(cascade, tightened(cascade, placeShape(cascade, whole, toImpression)));
  });
