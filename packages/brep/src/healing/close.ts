import type { TopoDS_Shape } from "replicad-opencascadejs";
import type { Cascade } from "../cascade.ts";
import { facesOf, sewn, shellsOf, solidsOf, usesOf, vec3Of } from "../shapes.ts";
import { patchesFor } from "./patch.ts";

/** mm within which edges are sewn. The nearest go first, so a wide reach never joins what a narrow one tells apart. */
const REACHES = [0.001, 0.01, 0.05];
/** mm within which two faces have the same middle. */
const SAME_PLACE = 0.1;

export interface Closing {
  solids: TopoDS_Shape[];
  /** The shells and faces that are still open. */
  open: TopoDS_Shape[];
  /** How many faces were added. */
  patches: number;
}

export const isClosed = (cascade: Cascade, shape: TopoDS_Shape): boolean => {
  const shells = shellsOf(cascade, shape);
  return shells.length > 0 && shells.every((shell) => cascade.occ.BRep_Tool.IsClosed(shell));
};

/** Turned outwards, with each shell that lies inside another as its void. */
function solidsWithin(cascade: Cascade, shells: TopoDS_Shape[]): TopoDS_Shape[] {
  if (shells.length === 0) return [];
  const { occ, keep } = cascade;
  const [builder, solid] = [keep(new occ.TopoDS_Builder()), keep(new occ.TopoDS_Solid())];
  builder.MakeSolid(solid);
  for (const shell of shells) builder.Add(solid, shell);
  const fix = keep(new occ.ShapeFix_Solid(solid));
  fix.Perform(keep(new occ.Message_ProgressRange()));
  return solidsOf(cascade, keep(fix.Shape()));
}

/** By their first faces among `given`, as stored projects count them. Sewing makes new faces, known by their middles. */
function inFileOrder(cascade: Cascade, solids: TopoDS_Shape[], given: TopoDS_Shape[]): TopoDS_Shape[] {
  if (solids.length < 2) return solids;
  const middlesOf = (shape: TopoDS_Shape) =>
    facesOf(cascade, shape).map((face) => {
      const surface = cascade.keep(new cascade.occ.BRepAdaptor_Surface(face, true));
      const [u, v] = [
        surface.FirstUParameter() + surface.LastUParameter(),
        surface.FirstVParameter() + surface.LastVParameter(),
      ];
      return String(vec3Of(surface.EvalD0(u / 2, v / 2)).map((mm) => Math.round(mm / SAME_PLACE)));
    });
  const places = new Map(
    given
      .flatMap(middlesOf)
      .map((middle, i): [string, number] => [middle, i])
      .reverse(),
  );
  return solids
    .map((solid) => ({
      solid,
      first: middlesOf(solid).reduce((least, middle) => Math.min(least, places.get(middle) ?? Infinity), Infinity),
    }))
    .sort((a, b) => a.first - b.first)
    .map(({ solid }) => solid);
}

function shellOf({ occ, keep }: Cascade, face: TopoDS_Shape): TopoDS_Shape {
  const [builder, shell] = [keep(new occ.TopoDS_Builder()), keep(new occ.TopoDS_Shell())];
  builder.MakeShell(shell);
  builder.Add(shell, face);
  return shell;
}

/** Sews loose faces, and patches slivers and small holes. A larger hole is a lost face of unknown shape, and stays. */
export function closeFaces(cascade: Cascade, shapes: TopoDS_Shape[]): Closing {
  let [now, patches] = [shapes, 0];
  for (const reach of REACHES) {
    let { shape, open } = sewn(cascade, now, reach);
    const added = reach === REACHES[0] ? [] : patchesFor(cascade, shape, open);
    if (added.length > 0) ({ shape, open } = sewn(cascade, [shape, ...added], reach));
    [now, patches] = [[shape], patches + added.length];
    if (open.length === 0) break;
  }
  const lone = usesOf(cascade, now[0], "Face", "Shell").map((face) => shellOf(cascade, face));
  const shells = [...shellsOf(cascade, now[0]), ...lone];
  const closed = shells.filter((shell) => isClosed(cascade, shell));
  return {
    solids: inFileOrder(cascade, solidsWithin(cascade, closed), shapes),
    open: shells.filter((shell) => !closed.includes(shell)),
    patches,
  };
}
