import { nearestOnRim, type Point2, type SheetFigure, type Snap } from "@toolroom/model";
import { type Addition, tidy } from "./edits.ts";

export type ToolName = "dimension" | "note" | "level section" | "upright section";

/** What the pointer is on. `at` is measured from the view's origin, or else from the sheet's corner. */
export interface Aim {
  view?: SheetFigure;
  at: Point2;
  snap?: Snap;
  /** It is on the circle about `snap`, not at its centre. */
  isRim?: boolean;
}

export const minus = (a: Point2, b: Point2): Point2 => [a[0] - b[0], a[1] - b[1]];
export const plus = (a: Point2, b: Point2): Point2 => [a[0] + b[0], a[1] + b[1]];

/** `reach` is how near a snap must be. Once a tool has begun on a view, `within` keeps it there. */
export function aimAt(views: SheetFigure[], point: Point2, scale: number, reach: number, within?: string): Aim {
  const view = views.find(({ id, origin, box }) =>
    within ? id === within : minus(point, origin).every((mm, k) => mm > box.min[k] - reach && mm < box.max[k] + reach),
  );
  if (!view) return { at: point };
  const at = minus(point, view.origin);
  let best: Aim & { gap: number } = { view, at, gap: reach };
  for (const snap of view.view?.snaps ?? []) {
    const gap = Math.hypot(...minus(at, snap.at));
    // A point wins over a rim that is only a little nearer.
    const toRim =
      snap.diameter === undefined ? Infinity : Math.hypot(...minus(at, nearestOnRim(snap, at, scale))) + reach / 4;
    if (Math.min(gap, toRim) < best.gap) best = { view, at, snap, isRim: toRim < gap, gap: Math.min(gap, toRim) };
  }
  return best;
}

/** Between two points, a figure placed above or below measures across, and one placed beside them measures up. */
function wayOf(a: Point2, b: Point2, at: Point2): Addition["way"] {
  const [isLevel, isUpright] = [1, 0].map((k) => Math.abs(a[k] - b[k]) < 1e-3);
  if (isLevel || isUpright) return isLevel ? "across" : "up";
  const [inX, inY] = [0, 1].map((k) => (at[k] - a[k]) * (at[k] - b[k]) < 0);
  return inX === inY ? "direct" : inX ? "across" : "up";
}

function section({ view, at, snap }: Aim, way: number, scale: number): Addition | undefined {
  const { axis, sense } = view?.view?.axes[way] ?? {};
  if (!view?.view || axis === undefined || sense === undefined) return undefined;
  const mm = (((snap?.at ?? at)[way] - view.view.datum[way]) * sense) / scale;
  const from = snap && !snap.key.startsWith("@") ? snap.key : undefined;
  return {
    kind: "section",
    axis: (["x", "y", "z"] as const)[axis],
    at: snap ? Number(mm.toFixed(3)) : Math.round(mm),
    from,
  };
}

/** What a tool's clicks so far come to: something to add, "more" if it needs another, or nothing if the last one missed. */
export function outcomeOf(tool: ToolName, aims: Aim[], scale: number): Addition | "more" | undefined {
  const [first, last] = [aims[0], aims[aims.length - 1]];
  const on = { figure: first.view?.id, from: first.snap?.key };
  if (tool === "level section" || tool === "upright section")
    return section(first, tool === "level section" ? 1 : 0, scale);
  if (tool === "note" && !first.snap) return { kind: "note", ...on, shift: tidy(first.at) };
  if (!first.snap) return undefined;
  if (aims.length === 1) return "more";
  if (tool === "note" || first.isRim) return { kind: tool, ...on, shift: tidy(minus(last.at, first.snap.at)) };
  const [a, b] = [first.snap.at, aims[1].snap?.at];
  if (!b || Math.hypot(...minus(a, b)) < 1e-3) return undefined;
  if (aims.length === 2) return "more";
  const shift = tidy(minus(last.at, [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]));
  return { kind: "dimension", ...on, to: aims[1].snap?.key, way: wayOf(a, b, last.at), shift };
}

export function promptOf(tool: ToolName, aims: Aim[]): string {
  if (tool === "note")
    return aims.length > 0
      ? "Click where the note goes."
      : "Click where the note goes, or first on a point for its leader.";
  if (tool !== "dimension") return "Click on a view where the section cuts. Through a hole, it follows that hole.";
  if (aims.length === 0) return "Click a corner or a centre, a circle for its diameter, or an arc for its radius.";
  return aims.length === 1 && !aims[0].isRim ? "Click the second point." : "Click where the figure goes.";
}
