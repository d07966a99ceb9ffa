import { type Arrow, arrowsOf } from "@toolroom/assembly";
import { add, norm, scale, toDegrees, type Vec3 } from "@toolroom/model";
import { type PointerEvent, useEffect, useMemo, useState, useSyncExternalStore } from "react";
import { type ArrowDrag, dragArrow } from "../project/tools/arrow.ts";
import { useLengths } from "../ui/lengths.ts";
import type { Viewer } from "../view/viewer.ts";
import { useCanEdit, useEditor, useFields } from "./context.ts";

/** Pixels: an arrow's length when seen from its side, and the least at which it can be dragged. */
const [LENGTH, SHORTEST] = [64, 18];

interface Held extends ReturnType<ArrowDrag["move"]> {
  arrow: Arrow;
  /** From the closed mould to the view, as it was at the press. */
  lift: Vec3;
  drag: ArrowDrag;
}

function Arrows({ viewer, id }: { viewer: Viewer; id: string }) {
  const { project, assembly } = useEditor("assembly");
  const lengths = useLengths();
  const [held, setHeld] = useState<Held>();
  const drag = held?.drag;
  const resting = useMemo(() => (drag ? [] : arrowsOf(assembly, id)), [assembly, id, drag]);
  useSyncExternalStore(viewer.onDrawn, () => viewer.frames);
  useEffect(() => {
    if (!drag) return;
    const cancel = (event: KeyboardEvent) => {
      if (event.key !== "Escape") return;
      event.preventDefault();
      drag.cancel();
      setHeld(undefined);
    };
    addEventListener("keydown", cancel, true);
    return () => {
      removeEventListener("keydown", cancel, true);
      drag.release();
    };
  }, [drag]);

  const [instance, item] = [assembly.instance(id), viewer.items.find((each) => each.id === id)];
  if (!instance || !item) return null;
  const lift = held?.lift ?? item.lift ?? [0, 0, 0];
  return (
    <svg role="img" aria-label="Drag handles" className="pointer-events-none absolute size-full select-none">
      {(held ? [held.arrow] : resting).map((arrow) => {
        const { field, way } = arrow;
        const value = held?.value ?? arrow.value;
        const foot = add(add(arrow.at, lift), scale(way, value - arrow.value));
        const pixel = viewer.pixelSize(foot);
        const [[x, y], tip] = [foot, add(foot, scale(way, (LENGTH * pixel) / norm(way)))].map(viewer.project);
        const length = Math.hypot(tip[0] - x, tip[1] - y);
        if (!(length >= SHORTEST) && !held) return null;
        const grab = ({ button, currentTarget, pointerId, nativeEvent }: PointerEvent) => {
          if (button !== 0) return;
          currentTarget.setPointerCapture(pointerId);
          setHeld({
            arrow,
            lift,
            value,
            drag: dragArrow(project, id, arrow, foot, viewer.sightOf(nativeEvent), pixel),
          });
        };
        const move = ({ nativeEvent, altKey }: PointerEvent) =>
          held && setHeld({ ...held, stop: undefined, ...held.drag.move(viewer.sightOf(nativeEvent), altKey) });
        const isLeftward = tip[0] < x - 5;
        return (
          <g key={field.object + field.path} className="group">
            <g
              transform={`translate(${x} ${y}) rotate(${toDegrees(Math.atan2(tip[1] - y, tip[0] - x))})`}
              className="pointer-events-auto cursor-grab touch-none active:cursor-grabbing"
              onPointerDown={grab}
              onPointerMove={move}
              onLostPointerCapture={() => setHeld(undefined)}
            >
              <rect data-handle={field.label} x={8} y={-8} width={length - 4} height={16} fill="transparent" />
              <path
                d={`M0 -1.5H${length - 13}V-6.5L${length} 0L${length - 13} 6.5V1.5H0Z`}
                className="pointer-events-none fill-ink stroke-panel group-hover:fill-accent"
                strokeWidth={2}
                paintOrder="stroke"
              />
            </g>
            <text
              x={tip[0] + (isLeftward ? -6 : 6)}
              y={tip[1] + (tip[1] > y ? 14 : -6)}
              textAnchor={isLeftward ? "end" : "start"}
              className="fill-ink stroke-panel text-xs font-semibold tabular-nums"
              strokeWidth={4}
              strokeLinejoin="round"
              paintOrder="stroke"
            >
              {arrow.isSize ? "Thickness" : field.label} {lengths.text(value, 2)}
              {held?.stop && `, in line with ${held.stop.name}`}
            </text>
          </g>
        );
      })}
    </svg>
  );
}

/** Arrows on the one part that is selected, each of which drags a length of the design. */
export function Handles({ viewer }: { viewer: Viewer }) {
  const { assembly, selection, tool, toolpath, map, spread } = useFields(
    "assembly",
    "selection",
    "tool",
    "toolpath",
    "map",
    "spread",
  );
  const canEdit = useCanEdit();
  if (!canEdit || selection.length !== 1 || tool || toolpath || map || spread === "moving") return null;
  // A pattern is held by its first part.
  const instance =
    assembly.instance(selection[0]) ?? assembly.instances.find(({ object }) => object.id === selection[0]);
  return instance && <Arrows key={instance.id} viewer={viewer} id={instance.id} />;
}
