import { asOneStep, setDrawingAngle, setField, setPaper } from "@toolroom/document";
import {
  type Angle,
  type Drawing,
  formatNumber,
  MAX_NOTE_LENGTH,
  PAPERS,
  type Paper,
  SCALES,
  type SheetFigure,
  scaleName,
} from "@toolroom/model";
import { useCanEdit, useEditor, useObjects, useProject } from "../editor/context.ts";
import { Block, Choice, EditText, Line, Note } from "../editor/panels/parts.tsx";
import { Button } from "../ui/Button.tsx";
import { Checkbox } from "../ui/controls.tsx";
import { useTyping } from "../ui/typing.ts";
import { annotationOf, type Edits } from "./edits.ts";
import type { Annotation } from "./remote.ts";

const numberIn = (text: string) => Number(text.replace(",", ".").replace("−", "-"));

/** It changes on leaving, so that one wording is one undo step. A new note takes the keyboard. */
function Words({ annotation: { id, kind, text } }: { annotation: Annotation }) {
  const { doc } = useProject();
  const label = kind === "note" ? "Note's text" : "After the figure";
  const { draft, type, settle } = useTyping(
    label,
    (typed) => void (typed !== text && setField(doc, id, "text", typed)),
  );
  return (
    <textarea
      aria-label={label}
      placeholder={kind === "note" ? "Type the note" : "After the figure, such as ±0.02"}
      className="control h-auto py-1"
      rows={kind === "note" ? 5 : 1}
      maxLength={MAX_NOTE_LENGTH}
      // biome-ignore lint/a11y/noAutofocus: the click that placed the note asked for this
      autoFocus={kind === "note" && text === ""}
      disabled={!useCanEdit()}
      value={draft ?? text}
      onChange={({ target }) => type(target.value)}
      onKeyDown={(event) => {
        event.stopPropagation();
        if (event.key !== "Enter" || event.shiftKey) return;
        event.preventDefault();
        event.currentTarget.blur();
      }}
      onBlur={settle}
    />
  );
}

function Cutting({ annotation: { id, axis = "y", at = 0, from } }: { annotation: Annotation }) {
  const { doc } = useProject();
  const label = `Cuts at ${axis.toUpperCase()}, mm`;
  return (
    <Line label={label}>
      <EditText
        aria-label={label}
        value={from ? "Its feature" : formatNumber(at)}
        refuse={(text) => (Math.abs(numberIn(text)) <= 10_000 ? undefined : "Type millimetres from the datum.")}
        onCommit={(text) =>
          asOneStep(doc, () => {
            setField(doc, id, "from", null);
            setField(doc, id, "at", numberIn(text));
          })
        }
      />
    </Line>
  );
}

function Selected({
  figure,
  annotation,
  edits,
}: {
  figure: Pick<SheetFigure, "id" | "label" | "view">;
  annotation?: Annotation;
  edits: Edits;
}) {
  const { doc, canEdit } = useEditor();
  const isMark = annotation?.kind === "note" || annotation?.kind === "dimension";
  return (
    <Block title={figure.label}>
      {isMark && <Words annotation={annotation} />}
      {annotation?.kind === "dimension" && annotation.to && (
        <Choice
          label="Measures"
          value={annotation.way ?? "direct"}
          options={{ across: "Across", up: "Up", direct: "Point to point" }}
          onChange={(way) => setField(doc, annotation.id, "way", way)}
        />
      )}
      {annotation?.kind === "section" && <Cutting annotation={annotation} />}
      {figure.view && (
        <Checkbox
          className="flex items-center gap-2"
          disabled={!canEdit}
          checked={annotation?.hiddenLines ?? false}
          onChange={(hiddenLines) => edits.change(figure, { hiddenLines })}
        >
          Show hidden lines
        </Checkbox>
      )}
      {canEdit && (
        <div className="flex gap-1.5">
          {!isMark && (
            <Button disabled={!annotation?.shift.some(Boolean)} onClick={() => edits.change(figure, { shift: [0, 0] })}>
              Put back
            </Button>
          )}
          <Button onClick={() => edits.remove(figure)}>Remove</Button>
        </div>
      )}
    </Block>
  );
}

export function DrawingPanel({ drawing, selected, edits }: { drawing: Drawing; selected?: string; edits: Edits }) {
  const { doc, canEdit } = useEditor();
  const annotations = useObjects("annotation");
  const annotation = annotationOf(annotations, drawing.id, selected ?? "");
  // A new note takes its text at once, before the server has drawn it.
  const figure =
    drawing.sheets.flat().find(({ id }) => id === selected) ??
    (annotation?.kind === "note" && { id: annotation.id, label: "Note" });
  const wished = annotations.find((each) => each.kind === "paper" && each.drawing === drawing.id);
  const name = `Sheet of the ${drawing.title} drawing`;
  return (
    <>
      <Block title="Sheet">
        <Choice
          label="Paper"
          value={wished?.paper ?? ""}
          options={[["", wished?.paper ? "Automatic" : `Automatic: ${drawing.paper}`], ...Object.keys(PAPERS)]}
          onChange={(paper) => setPaper(doc, drawing.id, name, { paper: (paper as Paper) || null })}
        />
        <Choice
          label="Scale"
          value={String(wished?.scale ?? "")}
          options={[
            ["", wished?.scale ? "Automatic" : `Automatic: ${scaleName(drawing.scale)}`],
            ...SCALES.map((scale): [string, string] => [String(scale), scaleName(scale)]),
          ]}
          onChange={(scale) => setPaper(doc, drawing.id, name, { scale: Number(scale) || null })}
        />
        <Choice
          label="Projection"
          value={annotations.find(({ kind }) => kind === "standard")?.angle ?? "first"}
          options={{ first: "First angle", third: "Third angle" }}
          onChange={(angle) => setDrawingAngle(doc, angle as Angle)}
        />
        {drawing.problems.map((problem) => (
          <p key={problem} role="alert" className="text-warn">
            {problem}
          </p>
        ))}
      </Block>
      {figure ? (
        <Selected key={figure.id} figure={figure} annotation={annotation} edits={edits} />
      ) : (
        <Note>
          {canEdit
            ? "Drag a view, a table, a dimension or a note to move it; Shift keeps it in line. Drag the paper to pan, and scroll to zoom."
            : "Drag to pan, and scroll to zoom."}
        </Note>
      )}
      {drawing.removed.length > 0 && (
        <Block title="Removed">
          {drawing.removed.map((each) => (
            <p key={each.id} className="flex items-center gap-2">
              <span className="grow truncate">{each.label}</span>
              <Button
                aria-label={`Bring back ${each.label}`}
                disabled={!canEdit}
                onClick={() => edits.change(each, { removed: false })}
              >
                Bring back
              </Button>
            </p>
          ))}
        </Block>
      )}
    </>
  );
}
