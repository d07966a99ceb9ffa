import { type Angle, digest, flatten, type Leaf, type ObjectOf, type Paper, STANDARD_ID } from "@toolroom/model";
import * as Y from "yjs";
import { objectMap, objectMaps } from "../layout.ts";
import { asOneStep, setField } from "./fields.ts";
import { addObject } from "./objects.ts";

type Annotation = Omit<ObjectOf<"annotation">, "id" | "edited" | "type">;

/** Adds a view, a section, a dimension or a note to a drawing, and returns its id. */
export const annotate = (
  doc: Y.Doc,
  fields: Pick<Annotation, "kind" | "drawing" | "name"> & Partial<Annotation>,
): string => addObject(doc, { type: "annotation", ...fields });

/** Its id follows from what it is about, so two people who make it at once leave one. */
function amend(doc: Y.Doc, id: string, about: Partial<Annotation>, changes: Record<string, Leaf>): void {
  asOneStep(doc, () => {
    if (!objectMap(doc, id)) objectMaps(doc).set(id, new Y.Map(flatten({ type: "annotation", ...about })));
    for (const [path, value] of Object.entries(changes)) setField(doc, id, path, value);
  });
}

export const setDrawingAngle = (doc: Y.Doc, angle: Angle): void =>
  amend(doc, STANDARD_ID, { kind: "standard", name: "Drawings" }, { angle });

/** `null` leaves the choice to the layout again. */
export const setPaper = (
  doc: Y.Doc,
  drawing: string,
  name: string,
  changes: { paper: Paper | null } | { scale: number | null },
): void => amend(doc, `paper-${digest(drawing)}`, { kind: "paper", drawing, name: name.slice(0, 200) }, changes);

/** Moves, removes or restyles a figure that its drawing makes automatically. */
export const setPlacing = (
  doc: Y.Doc,
  { drawing, figure, name }: { drawing: string; figure: string; name: string },
  changes: Partial<Pick<Annotation, "shift" | "removed" | "hiddenLines">>,
): void =>
  amend(
    doc,
    `placing-${digest([drawing, figure])}`,
    { kind: "placing", drawing, figure, name: name.slice(0, 200) },
    changes,
  );
