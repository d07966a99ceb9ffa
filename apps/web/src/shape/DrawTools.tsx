import type { Drawing } from "@toolroom/surfaces/text";
import { useEffect, useState } from "react";
import { useStore } from "zustand";
import { Bar } from "../editor/Bar.tsx";
import { Button } from "../ui/Button.tsx";
import { Select, Toggles } from "../ui/controls.tsx";
import { POINTS_OF, type ShapeView } from "./view/shape-view.ts";

const KINDS: [Drawing["kind"], label: string, prompt: string][] = [
  ["point", "Point", "Click where it goes."],
  ["polyline", "Polyline", "Click each corner, then Finish."],
  ["arc", "Arc", "Click its start, a point on it, and its end."],
  ["spline", "Spline", "Click each point, then Finish."],
];
const PLANES = [
  [2, "XY at Z"],
  [1, "XZ at Y"],
  [0, "YZ at X"],
] as const;

/** `isBroken`: nothing can be added to a text that cannot be read. */
export function DrawTools({ view, isBroken }: { view: ShapeView; isBroken: boolean }) {
  const drawing = useStore(view.store, (state) => state.drawing);
  const [plane, setPlane] = useState<Pick<Drawing, "axis" | "level">>({ axis: 2, level: 0 });
  const isDrawing = drawing !== undefined;
  useEffect(() => {
    if (!isDrawing) return;
    const onKey = (event: KeyboardEvent) => {
      if (event.target instanceof Element && event.target.closest("[contenteditable]")) return;
      if (event.key === "Escape") view.draw(undefined);
      if (event.key !== "Enter") return;
      event.preventDefault();
      view.finishDrawing();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, [view, isDrawing]);
  const changePlane = (changes: Partial<typeof plane>) => {
    setPlane({ ...plane, ...changes });
    if (drawing) view.draw({ ...drawing, ...changes });
  };

  return (
    <>
      <Bar label="Draw">
        <Toggles
          title="Draw it in the view. It is added to the text"
          disabled={isBroken}
          options={KINDS.map(([kind, label]) => [kind, label])}
          value={drawing?.kind}
          onChange={(kind) => view.draw(drawing?.kind === kind ? undefined : { kind, ...plane, points: [] })}
        />
      </Bar>
      {drawing && (
        <Bar label="Drawing plane">
          <Select
            label="Plane"
            className="h-7 rounded px-1"
            value={plane.axis}
            options={[...PLANES]}
            onChange={(axis) => changePlane({ axis: Number(axis) as Drawing["axis"] })}
          />
          <input
            type="number"
            aria-label="Level of the plane"
            className="control w-18"
            defaultValue={plane.level}
            onChange={({ target }) =>
              Math.abs(target.valueAsNumber) <= 5000 && changePlane({ level: target.valueAsNumber })
            }
          />
          {POINTS_OF[drawing.kind][0] < POINTS_OF[drawing.kind][1] && (
            <Button look="link" disabled={isBroken || drawing.points.length < 2} onClick={() => view.finishDrawing()}>
              Finish
            </Button>
          )}
          <Button look="quiet" onClick={() => view.draw(undefined)}>
            Cancel
          </Button>
        </Bar>
      )}
      {drawing && (
        <p className="w-fit rounded bg-panel/85 px-2 py-0.5 text-quiet">
          {KINDS.find(([kind]) => kind === drawing.kind)?.[2]}
        </p>
      )}
    </>
  );
}
