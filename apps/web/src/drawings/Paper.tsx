import { type Drawing, objectsOf, PAPERS, type Point2, type SheetFigure } from "@toolroom/model";
import { Maximize, ZoomIn, ZoomOut } from "lucide-react";
import { type KeyboardEvent, type PointerEvent, useRef, useState } from "react";
import { useCanEdit, useSelector } from "../editor/context.ts";
import { IconButton } from "../ui/Button.tsx";
import { useCamera } from "./camera.ts";
import { annotationOf, type Edits, tidy } from "./edits.ts";
import { Marks } from "./Marks.tsx";
import { Pointers, useSharedPointer } from "./Pointers.tsx";
import { type Aim, aimAt, minus, plus } from "./pointing.ts";
import type { Annotation } from "./remote.ts";

interface Props {
  drawing: Drawing;
  basis: Annotation[];
  edits: Edits;
  selected?: string;
  onSelect(id: string | undefined): void;
  /** The clicks so far, while a tool has the pointer. */
  aims?: Aim[];
  onAim(aim: Aim): void;
}

const SHEET_GAP = 15;
/** Pixels within which a point is snapped to, and that a press may wander before it is a drag. */
const REACH = 9;
const SLOP = 3;
const NONE: Point2 = [0, 0];
const NUDGES: Record<string, Point2> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** The paper is white in both themes, so this is too. */
const BLUE = "#1760d4";

function Aiming({ aims, hover, scale, pixel }: { aims: Aim[]; hover?: Aim; scale: number; pixel: number }) {
  const all = hover ? [...aims, hover] : aims;
  const points = all.map(({ view, snap, at }) => plus(view?.origin ?? NONE, snap?.at ?? at));
  return (
    <g fill="none" stroke={BLUE} strokeWidth={1.5 * pixel} pointerEvents="none">
      <polyline strokeDasharray={4 * pixel} points={points.map(([x, y]) => `${x},${-y}`).join(" ")} />
      {all.map(({ snap, isRim }, i) => {
        const [radius, key] = [isRim ? ((snap?.diameter ?? 0) * scale) / 2 : 5 * pixel, `${snap?.key} ${i}`];
        return snap && <circle key={key} cx={points[i][0]} cy={-points[i][1]} r={radius} />;
      })}
    </g>
  );
}

/** The sheets, one under another. A move shows at once, here and for the others, before the server has redrawn. */
export function Paper({ drawing, basis, edits, selected, onSelect, aims, onAim }: Props) {
  const canEdit = useCanEdit();
  const annotations = objectsOf(
    useSelector(({ assembly }) => assembly.design),
    "annotation",
  );
  const frame = useRef<HTMLDivElement>(null);
  const [width, height] = PAPERS[drawing.paper];
  const { camera, fit, pan, zoom, pointOf } = useCamera(frame, drawing.id, width, height);
  const share = useSharedPointer(drawing.id);
  const press = useRef<{ figure?: SheetFigure; start: Point2; last: Point2; hasMoved: boolean }>(undefined);
  const [drag, setDrag] = useState<{ id: string; by: Point2 }>();
  const [hover, setHover] = useState<Aim>();
  const pixel = 1 / camera.zoom;

  const movedBy = (id = ""): Point2 => {
    const [now, then] = [annotations, basis].map((all) => annotationOf(all, drawing.id, id)?.shift ?? NONE);
    return plus(minus(now, then), drag?.id === id ? drag.by : NONE);
  };
  const isGone = (id = "") => {
    const [now, then] = [annotations, basis].map((all) => annotationOf(all, drawing.id, id));
    return now ? now.removed : then?.id === id;
  };
  const sheets = drawing.sheets.map((figures, i) =>
    figures
      .filter(({ id, follows }) => !isGone(id) && !isGone(follows))
      .map((figure) => {
        const by = plus(plus(movedBy(figure.id), movedBy(figure.follows)), [0, -i * (height + SHEET_GAP)]);
        return { ...figure, origin: plus(figure.origin, by) };
      }),
  );
  const move = (figure: SheetFigure, by: Point2) =>
    edits.change(figure, { shift: tidy(plus(plus(figure.shift, movedBy(figure.id)), by)) });
  const aimOf = (event: PointerEvent) =>
    aimAt(
      sheets[0].filter(({ view }) => view),
      pointOf(event),
      drawing.scale,
      REACH * pixel,
      aims?.[0]?.view?.id,
    );

  function onPointerDown(event: PointerEvent<HTMLDivElement>) {
    const id =
      event.target instanceof Element ? event.target.closest<SVGElement>("[data-figure]")?.dataset.figure : undefined;
    const figure = aims || event.button !== 0 ? undefined : sheets.flat().find((each) => each.id === id);
    const at: Point2 = [event.clientX, event.clientY];
    press.current = { figure, start: at, last: at, hasMoved: false };
    event.currentTarget.setPointerCapture(event.pointerId);
    if (figure) onSelect(figure.id);
  }
  function onPointerMove(event: PointerEvent) {
    const [held, at]: [typeof press.current, Point2] = [press.current, [event.clientX, event.clientY]];
    share(pointOf(event));
    setHover(aims && aimOf(event));
    if (!held || !(held.hasMoved || Math.hypot(...minus(at, held.start)) > SLOP)) return;
    const [dx, dy] = minus(at, held.start);
    // With Shift a view keeps in line with its neighbours.
    const by: Point2 = !event.shiftKey
      ? [dx * pixel, -dy * pixel]
      : Math.abs(dx) > Math.abs(dy)
        ? [dx * pixel, 0]
        : [0, -dy * pixel];
    if (held.figure && canEdit) setDrag({ id: held.figure.id, by });
    else pan(...minus(at, held.last));
    Object.assign(held, { hasMoved: true, last: at });
  }
  function release(event?: PointerEvent) {
    const held = press.current;
    press.current = undefined;
    if (event && drag && held?.figure) move(held.figure, NONE);
    setDrag(undefined);
    if (!held || held.hasMoved || event?.button !== 0) return;
    if (aims) onAim(aimOf(event));
    else if (!held.figure) onSelect(undefined);
  }
  function onKeyDown(event: KeyboardEvent, figure: SheetFigure) {
    const nudge = NUDGES[event.key];
    if (!canEdit || !(nudge || event.key === "Delete" || event.key === "Backspace")) return;
    event.preventDefault();
    if (nudge) move(figure, nudge.map((mm) => mm * (event.shiftKey ? 10 : 1)) as Point2);
    else edits.remove(figure);
  }

  return (
    <div className="relative min-h-0 grow">
      <div
        ref={frame}
        className={`size-full touch-none overflow-hidden bg-wash select-none ${aims ? "cursor-crosshair" : ""}`}
        {...{ onPointerDown, onPointerMove, onPointerUp: release }}
        onPointerCancel={() => release()}
        onPointerLeave={() => share(undefined)}
      >
        <svg aria-label={`${drawing.title} drawing`} className="size-full">
          <g transform={`scale(${camera.zoom}) translate(${-camera.x} ${-camera.y})`}>
            {sheets.flat().map((figure, i) => {
              const { id, kind, label, origin, box, marks } = figure;
              const [transform, key] = [`translate(${origin[0]} ${-origin[1]})`, kind === "frame" ? `frame ${i}` : id];
              if (kind === "frame")
                return (
                  <g key={key} transform={transform}>
                    <rect y={-height} width={width} height={height} fill="white" stroke="#9aa3ad" strokeWidth={pixel} />
                    <Marks marks={marks} />
                  </g>
                );
              const [w, h] = minus(box.max, box.min);
              return (
                // biome-ignore lint/a11y/useSemanticElements: SVG has no button
                <g
                  key={key}
                  role="button"
                  tabIndex={0}
                  aria-label={label}
                  aria-pressed={id === selected}
                  data-figure={id}
                  transform={transform}
                  className={`group outline-none ${aims || !canEdit ? "" : "cursor-move"}`}
                  onFocus={() => aims || onSelect(id)}
                  onKeyDown={(event) => onKeyDown(event, figure)}
                >
                  <rect
                    {...{ x: box.min[0] - 1, y: -box.max[1] - 1, width: w + 2, height: h + 2 }}
                    fill="transparent"
                    stroke={BLUE}
                    strokeWidth={1.5 * pixel}
                    className={id === selected ? "" : aims ? "opacity-0" : "opacity-0 group-hover:opacity-35"}
                  />
                  <Marks marks={marks} />
                </g>
              );
            })}
            {aims && <Aiming aims={aims} hover={hover} scale={drawing.scale} pixel={pixel} />}
            <Pointers drawing={drawing.id} pixel={pixel} />
          </g>
        </svg>
      </div>
      <div className="absolute bottom-2 left-2 flex rounded border bg-panel">
        <IconButton icon={ZoomOut} label="Zoom out" onClick={() => zoom(1 / 1.6)} />
        <IconButton icon={ZoomIn} label="Zoom in" onClick={() => zoom(1.6)} />
        <IconButton icon={Maximize} label="Fit the sheet" onClick={fit} />
      </div>
    </div>
  );
}
