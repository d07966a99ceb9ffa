import { annotate, deleteObjects, setField, setPlacing } from "@toolroom/document";
import type { Drawing, Point2, SheetFigure } from "@toolroom/model";
import type { Project } from "../project/project.ts";
import type { Annotation } from "./remote.ts";

type Changes = Partial<Pick<Annotation, "shift" | "removed" | "hiddenLines">>;
type Named = Pick<SheetFigure, "id" | "label">;

const NAMES = { view: "View", section: "Section", dimension: "Dimension", note: "Note" };

export type Addition = Partial<Annotation> & { kind: keyof typeof NAMES };

export const tidy = (point: Point2): Point2 => point.map((mm) => Math.round(mm * 10) / 10 + 0) as Point2;

/** The annotation that a figure is, or that places it. */
export const annotationOf = (all: Annotation[], drawing: string, id: string): Annotation | undefined =>
  all.find((each) => each.drawing === drawing && (each.kind === "placing" ? each.figure : each.id) === id);

/** What people can do to one drawing. Each is one undo step. */
export function editsOf(project: Project, drawing: Drawing) {
  const { doc } = project;
  const isAdded = (id: string) => project.state.assembly.object(id)?.type === "annotation";
  const change = ({ id, label }: Named, changes: Changes) => {
    if (!isAdded(id))
      setPlacing(doc, { drawing: drawing.id, figure: id, name: `${label} on the ${drawing.title} drawing` }, changes);
    else for (const [path, value] of Object.entries(changes)) setField(doc, id, path, value);
  };
  return {
    change,
    add: (addition: Addition): string =>
      annotate(doc, {
        ...addition,
        drawing: drawing.id,
        name: `${NAMES[addition.kind]} on the ${drawing.title} drawing`.slice(0, 200),
      }),
    /** An added view takes its dimensions and notes with it. An automatic figure can be brought back. */
    remove(figure: Named): void {
      const carried = drawing.sheets.flat().filter(({ follows }) => follows === figure.id);
      if (isAdded(figure.id))
        deleteObjects(
          doc,
          [figure, ...carried].map(({ id }) => id),
        );
      else change(figure, { removed: true });
    },
  };
}

export type Edits = ReturnType<typeof editsOf>;
