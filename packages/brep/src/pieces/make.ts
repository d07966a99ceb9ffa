import { type Box, boxesOverlap, type Frame, SKIN } from "@toolroom/model";
import type { BRepAlgoAPI_BooleanOperation, BRepAlgoAPI_Splitter, TopoDS_Shape } from "replicad-opencascadejs";
import { boxOf, divided } from "../booleans.ts";
import { evenly } from "../boundary/interpolation.ts";
import type { Cascade } from "../cascade.ts";
import { formShape } from "../forms.ts";
import { placeShape } from "../place.ts";
import { compoundOf, facesOf, solidsOf } from "../shapes.ts";
import { revive } from "../stored.ts";
import { seamed } from "./bores.ts";
import { drapedShape } from "./draped.ts";
import type { Shaping } from "./shaping.ts";
import { uprightShape } from "./upright.ts";

/** How the booleans are done. */
export interface Way {
  /** mm within which two faces are one. */
  fuzz: number;
  /** Degrees by which the seams of bores are moved off whatever they ran into. */
  turn?: number;
  /** One tool at a time is slower, but succeeds where tools graze each other. */
  isSingly?: boolean;
}

/** As in the mesh, a hole that ends within a skin of a face leaves none. */
export const USUAL_WAY: Way = { fuzz: SKIN };

/** Gives nothing if a step fails. */
export function make(cascade: Cascade, whole: Shaping, { fuzz, turn, isSingly }: Way): TopoDS_Shape | undefined {
  const { occ, keep } = cascade;
  const operations = { cut: occ.BRepAlgoAPI_Cut, fuse: occ.BRepAlgoAPI_Fuse, common: occ.BRepAlgoAPI_Common };

  function run(
    operation: BRepAlgoAPI_BooleanOperation | BRepAlgoAPI_Splitter,
    of: TopoDS_Shape,
    tools: TopoDS_Shape[],
  ) {
    keep(operation).SetArguments(keep(new occ.NCollection_List_TopoDS_Shape([of])));
    operation.SetTools(keep(new occ.NCollection_List_TopoDS_Shape(tools)));
    operation.SetFuzzyValue(fuzz);
    operation.SetNonDestructive(true);
    operation.SetCheckInverted(false);
    operation.SetUseOBB(true);
    operation.SetToFillHistory(false);
    operation.Build();
    return operation.HasErrors() ? undefined : keep(operation.Shape());
  }

  /** Only the faces over the pin take part, which spares it a boolean with the whole insert. */
  function trimmed(pin: TopoDS_Shape, steel: TopoDS_Shape, frame: Frame, within: Box) {
    const near = facesOf(cascade, steel).filter((face) => boxesOverlap(boxOf(cascade, face), within));
    if (near.length === 0) return pin;
    const skin = placeShape(cascade, compoundOf(cascade, near), frame);
    const split = run(new occ.BRepAlgoAPI_Splitter(), pin, [skin]);
    const foot = (piece: TopoDS_Shape) => boxOf(cascade, piece).min[2];
    return split && solidsOf(cascade, split).sort((a, b) => foot(a) - foot(b))[0];
  }

  function shapeOf(shaping: Shaping): TopoDS_Shape | undefined {
    if (shaping.kind === "stored") return revive(cascade, shaping.shape);
    if (shaping.kind === "form") return formShape(cascade, seamed(shaping, turn));
    if (shaping.kind === "draped") return drapedShape(cascade, shaping.drape);
    if (shaping.kind === "upright") return uprightShape(cascade, shaping);
    const of = shapeOf(shaping.of);
    if (!of) return undefined;
    if (shaping.kind === "moved") return placeShape(cascade, of, shaping.frame);
    if (shaping.kind === "trimmed") {
      const steel = shapeOf(shaping.steel);
      return steel && trimmed(of, steel, shaping.frame, shaping.within);
    }
    const tools = shaping.tools.map(shapeOf);
    if (!tools.every((tool) => tool !== undefined)) return undefined;
    return (isSingly ? tools.map((tool) => [tool]) : [tools]).reduce<TopoDS_Shape | undefined>(
      (shape, batch) => shape && run(new operations[shaping.kind](), shape, batch),
      of,
    );
  }

  return shapeOf(whole);
}

/** A bore that two forms share the making of becomes one face. */
export function unified({ occ, keep }: Cascade, shape: TopoDS_Shape): TopoDS_Shape {
  const unifier = keep(new occ.ShapeUpgrade_UnifySameDomain(shape, true, true, false));
  unifier.Build();
  return keep(unifier.Shape());
}

/** With those faces, by their numbers, each divided into `strips` across its first parameter. */
export function inStrips(cascade: Cascade, shape: TopoDS_Shape, numbers: number[], strips: number): TopoDS_Shape {
  const { occ, keep } = cascade;
  const faces = facesOf(cascade, shape);
  const lines = numbers.flatMap((number) => {
    const bounds = keep(new occ.BRepAdaptor_Surface(faces[number], true));
    const [from, to] = [bounds.FirstVParameter(), bounds.LastVParameter()];
    return evenly(bounds.FirstUParameter(), bounds.LastUParameter(), strips)
      .slice(1, -1)
      .map((u) => keep(keep(occ.BRep_Tool.Surface(faces[number])).UIso(u)))
      .map((line) => keep(keep(new occ.BRepBuilderAPI_MakeEdge(line, from, to)).Edge()));
  });
  return divided(cascade, shape, lines, SKIN)?.shape ?? shape;
}
