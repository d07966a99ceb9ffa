import { useEffect, useState } from "react";
import { Button } from "../ui/Button.tsx";
import { Select, Slider } from "../ui/controls.tsx";
import { type Look, STYLES } from "../view/look.ts";
import type { Viewer } from "../view/viewer.ts";

/** The projection and the style of drawing. They are each person's own. */
export function LookTools({ viewer }: { viewer: Viewer }) {
  const [look, setLook] = useState(viewer.look);
  // A command may change it too.
  useEffect(() => viewer.onDrawn(() => setLook(viewer.look)), [viewer]);
  const change = (changes: Partial<Look>) => {
    viewer.setLook({ ...look, ...changes });
    setLook(viewer.look);
  };
  return (
    <div
      role="toolbar"
      aria-label="Drawing style"
      className="absolute right-2 bottom-2 flex items-center gap-0.5 rounded-md border bg-panel p-0.5 shadow-xs"
    >
      {look.style === "strata" && (
        <>
          {([0, 1, 2] as const).map((axis) => (
            <Button
              key={axis}
              look="quiet"
              aria-label={`Sections along ${"XYZ"[axis]}`}
              aria-pressed={look.axis === axis}
              onClick={() => change({ axis })}
            >
              {"XYZ"[axis]}
            </Button>
          ))}
          <Slider
            label="Number of sections"
            className="ml-1 w-20"
            min={2}
            max={60}
            value={look.count}
            onChange={(count) => change({ count })}
          />
          <span className="w-6 text-center text-quiet tabular-nums">{look.count}</span>
        </>
      )}
      <Select
        label="Drawn as"
        className="h-7 rounded px-1 font-medium hover:bg-wash"
        value={look.style}
        options={Object.entries(STYLES)}
        onChange={(style) => change({ style: style as Look["style"] })}
      />
      <Button
        look="quiet"
        title="Parallel projection, in place of perspective (P)"
        aria-pressed={look.isParallel}
        onClick={() => change({ isParallel: !look.isParallel })}
      >
        Parallel
      </Button>
    </div>
  );
}
