import {
  type Drawing,
  MAX_ADDED,
  type Mark,
  type Point2,
  type Rect,
  type SheetFigure,
  STANDARD_ID,
} from "@toolroom/model";
import { boxOf, minus, plus, times } from "./plane.ts";
import { axisOf } from "./projection/looks.ts";
import { type Anchor, type Annotation, dimensionMarks, noteMarks } from "./sheet/added-marks.ts";
import { allViews } from "./sheet/added-views.ts";
import { borderOf, frameMarks } from "./sheet/frame.ts";
import { type Layout, layOut } from "./sheet/layout.ts";
import { diameterOf, landmarkPoint } from "./sheet/snaps.ts";
import type { Stamp, Subject } from "./subject.ts";

const NONE: Point2 = [0, 0];

/** The nearest origin at which a box is inside the border. */
const keptWithin = (border: Rect, box: Rect, origin: Point2): Point2 =>
  origin.map((mm, k) => Math.max(border.min[k] - box.min[k], Math.min(border.max[k] - box.max[k], mm))) as Point2;

/** A dimension or a note, as a figure that goes where its view goes. */
function markFigure(
  annotation: Annotation,
  subject: Subject,
  layout: Layout,
  views: SheetFigure[],
  problems: string[],
): SheetFigure {
  const { id, kind, shift, text, from, to } = annotation;
  const [view, drawn] = [
    views.find((each) => each.id === annotation.figure),
    layout.views.find((each) => each.view.id === annotation.figure),
  ];
  const anchor = (key: string): Anchor | undefined => {
    const found = landmarkPoint(subject.landmarks, key);
    if (found && drawn) return { at: drawn.pad.at(found.at), diameter: diameterOf(found.landmark, drawn.pad) };
    const snap = view?.view?.snaps.find((each) => each.key === key);
    const at = snap ? undefined : drawn?.placeOf(key);
    return at ? { at } : snap;
  };
  const [a, b] = [from, to].map((key) => (key === undefined ? undefined : anchor(key)));
  const isLost =
    (from !== undefined && !a) || (to !== undefined && !b) || (kind === "dimension" && !b && a?.diameter === undefined);
  const border = borderOf(layout.paper);
  const origin = view?.origin ?? (annotation.figure === undefined ? NONE : times(plus(border.min, border.max), 0.5));
  let marks: Mark[];
  if (kind === "note") marks = noteMarks(text, plus(a?.at ?? NONE, shift), a?.at, isLost ? "faults" : "notes");
  else if (a && !isLost) marks = dimensionMarks(annotation, a, b, layout.scale);
  else marks = noteMarks("Dimension: its feature is gone", plus((a ?? b)?.at ?? NONE, shift), undefined, "faults");
  if (isLost)
    problems.push(`A ${kind}, shown in red, has lost the feature that it was on. Delete it and add it again.`);
  const box = boxOf(marks);
  const isFree = !a || isLost;
  return {
    ...{ id, kind: kind === "note" ? "note" : "dimension", label: kind === "note" ? "Note" : "Dimension" },
    ...{ origin: isFree ? keptWithin(border, box, origin) : origin, shift, follows: view?.id, box, marks },
  };
}

/** A subject on its sheets, with what people have added. `all` are the annotations of the whole design. */
export function drawSheets(subject: Subject, all: Annotation[], stamp: Stamp): Drawing {
  const own = all.filter(({ drawing }) => drawing === subject.id);
  const byFigure = new Map(own.map((each) => [each.kind === "placing" ? each.figure : each.id, each]));
  const isRemoved = (id: string) => byFigure.get(id)?.removed === true;
  const angle = all.find(({ id }) => id === STANDARD_ID)?.angle ?? "first";
  const { paper: wishedPaper, scale: wishedScale } = own.find(({ kind }) => kind === "paper") ?? {};
  const problems: string[] = [];
  const views = allViews(subject, own, problems).map((view) => ({
    ...view,
    hiddenLines: byFigure.get(view.id)?.hiddenLines ?? view.hiddenLines,
  }));
  const shown = views.filter(({ id }) => !isRemoved(id));
  const layout = layOut(subject, shown, { angle, paper: wishedPaper, scale: wishedScale, isRemoved });
  const { paper, scale, places } = layout;
  if (layout.problem) problems.push(layout.problem);

  const placed = (id: string, box: Rect) => {
    const automatic = places.get(id)?.origin ?? NONE;
    const shift = byFigure.get(id)?.shift ?? NONE;
    const origin = keptWithin(borderOf(paper), box, plus(automatic, shift));
    return { id, box, origin, shift: minus(origin, automatic) };
  };
  const viewFigures = layout.views.map(({ view, pad, snaps }): SheetFigure => {
    const axes = [0, 1].flatMap((way) => axisOf(view.look, way) ?? []);
    const about = { axes, snaps: snaps(), datum: pad.at(subject.datum) };
    return { ...placed(view.id, pad.extent), kind: "view", label: view.label, marks: pad.marks, view: about };
  });
  const tables = layout.tables.map(
    ({ id, label, marks, box }): SheetFigure => ({ ...placed(id, box), kind: "table", label, marks }),
  );
  const added = own.filter(({ kind, figure = "" }) => (kind === "note" || kind === "dimension") && !isRemoved(figure));
  if (added.length > MAX_ADDED.marks)
    problems.push(`Only the first ${MAX_ADDED.marks} dimensions and notes are drawn.`);
  const marks = added.slice(0, MAX_ADDED.marks).map((each) => markFigure(each, subject, layout, viewFigures, problems));

  const count = Math.max(0, ...[...places.values()].map(({ sheet }) => sheet)) + 1;
  const sheets = Array.from({ length: count }, (_, i): SheetFigure[] => [
    {
      ...{ id: "frame", kind: "frame", label: "Frame", origin: NONE, shift: NONE, box: borderOf(paper) },
      marks: frameMarks(subject, stamp, { paper, scale, angle, sheet: i + 1, sheets: count }),
    },
    ...[...viewFigures, ...tables, ...marks].filter(({ id }) => (places.get(id)?.sheet ?? 0) === i),
  ]);
  const automatic = [
    ...views,
    ...subject.tables.map(({ id, title }) => ({ id, label: title })),
    { id: "notes", label: "Notes" },
  ];
  const removed = automatic.filter(({ id }) => isRemoved(id)).map(({ id, label }) => ({ id, label }));
  return {
    id: subject.id,
    title: subject.title,
    paper,
    scale,
    angle,
    sheets,
    removed,
    problems: [...new Set(problems)],
  };
}
