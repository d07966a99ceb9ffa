import { type ReviewPart, toMatrix } from "@toolroom/model";
import { useMemo, useState } from "react";
import type { Model } from "../api/review.ts";
import { itemOf, openedFrames } from "../review/items.ts";
import { ModelView } from "../review/ModelView.tsx";
import { Button } from "../ui/Button.tsx";
import { Checkbox } from "../ui/controls.tsx";

const COLOURS = { added: "#2f9e5b", removed: "#d63a3a", reshaped: "#e8a317", moved: "#4f86c6", unchanged: "#d5d9de" };
type Fate = keyof typeof COLOURS;

function fateOf(part: ReviewPart, other: ReviewPart | undefined, alone: Fate): Fate {
  if (!other) return alone;
  if (other.mesh !== part.mesh) return "reshaped";
  const [a, b] = [toMatrix(part.frame), toMatrix(other.frame)];
  return a.some((value, i) => Math.abs(value - b[i]) > 1e-6) ? "moved" : "unchanged";
}

const fatesIn = (model: Model, other: Model, alone: Fate) => {
  const others = new Map(other.parts.map((part) => [part.id, part]));
  return model.parts.map((part) => ({ model, part, fate: fateOf(part, others.get(part.id), alone) }));
};

/** Two moulds in one view, each part coloured by what has become of it. A colour's button hides its parts. */
export function Difference({ models: [before, after], names }: { models: Model[]; names: string[] }) {
  const [side, setSide] = useState(1);
  const [hidden, setHidden] = useState<Fate[]>([]);
  const [picked, setPicked] = useState<string>();
  const sides = useMemo(() => [fatesIn(before, after, "removed"), fatesIn(after, before, "added")], [before, after]);
  const all = useMemo(() => [...sides[1], ...sides[0].filter(({ fate }) => fate === "removed")], [sides]);
  const items = useMemo(() => {
    const opened = openedFrames(after.parts.length ? after : before);
    // What only one side has is drawn through the rest, on both.
    const lone = all.filter(({ fate }) => fate === "added" || fate === "removed");
    const shown = [
      ...sides[side].map((each) => ({ ...each, isOverlay: false })),
      ...lone.map((each) => ({ ...each, isOverlay: true })),
    ];
    return shown.flatMap(({ model, part, fate, isOverlay }) =>
      hidden.includes(fate) || (isOverlay && lone.length > all.length / 2)
        ? []
        : itemOf(model, part, opened(part)).map((item) => ({ ...item, colour: COLOURS[fate], isOverlay })),
    );
  }, [sides, all, side, hidden, before, after]);
  const named = all.find(({ part }) => part.id === picked);

  return (
    <ModelView
      label="3D view of the difference"
      items={items}
      subject="difference"
      className="rounded border"
      onPick={(hit) => setPicked(hit?.item.id)}
    >
      <div
        role="toolbar"
        aria-label="Side shown"
        className="absolute top-2 left-2 flex rounded-md border bg-panel p-0.5"
      >
        {[0, 1].map((each) => (
          <Button key={each} look="quiet" aria-pressed={side === each} onClick={() => setSide(each)}>
            <span className="max-w-40 truncate">{names[each]}</span>
          </Button>
        ))}
      </div>
      <fieldset aria-label="Parts shown" className="absolute bottom-2 left-2 grid rounded-md border bg-panel px-2 py-1">
        {(Object.keys(COLOURS) as Fate[]).map((fate) => (
          <Checkbox
            key={fate}
            checked={!hidden.includes(fate)}
            onChange={(is) => setHidden(is ? hidden.filter((other) => other !== fate) : [...hidden, fate])}
          >
            <span className="size-3 rounded-sm" style={{ background: COLOURS[fate] }} />
            {all.filter((each) => each.fate === fate).length} {fate}
          </Checkbox>
        ))}
      </fieldset>
      {named && (
        <p className="absolute right-11 bottom-2.5 rounded bg-panel/85 px-2 py-0.5">
          {named.part.name}: {named.fate}
        </p>
      )}
    </ModelView>
  );
}
