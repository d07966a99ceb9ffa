import { type Pin, placeBox, type SavedView, unionBox } from "@toolroom/model";
import { Eye, MessageSquarePlus, Ruler, Slice } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import type { Model } from "../api/review.ts";
import { Bar } from "../editor/Bar.tsx";
import { middleOf, SectionBar } from "../editor/SectionBar.tsx";
import { Button } from "../ui/Button.tsx";
import type { Hit } from "../view/pick.ts";
import { shade } from "../view/shading.ts";
import type { Stage } from "../view/stage.ts";
import { itemOf, openedFrames } from "./items.ts";
import { ModelView, pinAt } from "./ModelView.tsx";
import { type Caught, catchAt, readings } from "./measure.ts";
import { Anchored } from "./Pins.tsx";

/** How near to an edge a click catches it, as a share of the way to the eye: about ten pixels. */
const REACH = 0.007;

export type Look = Pick<SavedView, "section" | "apart" | "hidden">;

interface Props {
  model: Model;
  look: Look;
  selected: string[];
  stage?: Stage;
  onStage(stage: Stage): void;
  onLook(look: Look): void;
  onSelect(parts: string[]): void;
  /** Absent: the link cannot comment. */
  onPin?(pin: Pin): void;
  children: ReactNode;
}

/** The model, with the tools to open, cut and measure it, and to pin a comment. */
export function SupplierView({ model, look, selected, stage, onStage, onLook, onSelect, onPin, children }: Props) {
  const [tool, setTool] = useState<"measure" | "comment">();
  const [caught, setCaught] = useState<(Caught & { part: string; mesh: string })[]>([]);
  const { apart, hidden, section } = look;
  const items = useMemo(() => {
    const opened = openedFrames(model);
    return model.parts.flatMap((part) =>
      hidden.includes(part.id) ? [] : itemOf(model, part, apart ? opened(part) : undefined),
    );
  }, [model, apart, hidden]);
  // A part that has changed shape since it was clicked has nothing at that place any more.
  const standing = caught.flatMap((each) => {
    const part = model.parts.find(({ id, mesh }) => id === each.part && mesh === each.mesh);
    return part ? { ...each, frame: part.frame } : [];
  });

  function pick(hit: Hit | undefined) {
    if (!tool) return onSelect(hit ? [hit.item.id] : []);
    if (!hit || !stage) return;
    const pin = pinAt(hit);
    if (tool === "comment") {
      setTool(undefined);
      return onPin?.(pin);
    }
    const reach = REACH * hit.point.distanceTo(stage.camera.eye.position);
    const next = {
      ...catchAt(pin.at, hit.normal?.toArray(), shade(hit.item.mesh).edges, reach),
      part: pin.part,
      mesh: hit.item.hash,
    };
    setCaught(standing.length === 1 ? [standing[0], next] : [next]);
  }
  const toolButton = (name: typeof tool, icon: typeof Ruler, label: string) => (
    <Button
      look="quiet"
      icon={icon}
      aria-pressed={tool === name}
      onClick={() => {
        setTool(tool === name ? undefined : name);
        setCaught([]);
      }}
    >
      {label}
    </Button>
  );
  const box = unionBox(model.parts.map((part) => placeBox(part.frame, part.box)));
  const halves = new Set(model.parts.map(({ half }) => half === "fixed"));

  return (
    <ModelView
      {...{ items, section, selected, onStage }}
      label="3D view of the mould"
      subject="mould"
      onPick={pick}
      className={tool ? "**:[canvas]:cursor-crosshair!" : ""}
    >
      {children}
      {stage &&
        standing.map((each, i) => (
          <Anchored key={String(each.at) + String(i)} stage={stage} pin={each}>
            <span className="grid size-4 -translate-x-1/2 translate-y-1/2 place-content-center rounded-full bg-ink text-[10px] text-panel ring-1 ring-panel">
              {i + 1}
            </span>
          </Anchored>
        ))}
      <div className="pointer-events-none absolute top-2 left-2 grid gap-1.5">
        <Bar label="Tools">
          {halves.size > 1 && (
            <Button look="quiet" aria-pressed={apart} onClick={() => onLook({ ...look, apart: !apart })}>
              Open
            </Button>
          )}
          <Button
            look="quiet"
            icon={Slice}
            aria-pressed={section !== undefined}
            onClick={() =>
              onLook({ ...look, section: section ? undefined : { axis: 0, at: middleOf(box, 0), away: 1 } })
            }
          >
            Section
          </Button>
          {toolButton("measure", Ruler, "Measure")}
          {onPin && toolButton("comment", MessageSquarePlus, "Comment")}
          {hidden.length > 0 && (
            <Button look="quiet" icon={Eye} onClick={() => onLook({ ...look, hidden: [] })}>
              Show all
            </Button>
          )}
        </Bar>
        {section && <SectionBar {...{ section, box }} onChange={(changed) => onLook({ ...look, section: changed })} />}
      </div>
      {tool && (
        <output
          aria-label="Measurement"
          className="pointer-events-none absolute bottom-2 left-2 grid rounded-md border bg-panel px-3 py-1.5 shadow-xs"
        >
          {readings(standing).map(([label, value]) => (
            <span key={label} className="flex justify-between gap-4">
              {label} <b className="tabular-nums">{value}</b>
            </span>
          ))}
          <span className="text-xs text-quiet">
            {tool === "comment"
              ? "Click the place that you mean."
              : standing.length === 2
                ? "As in the closed mould."
                : "Click a face, a corner or a round edge, then another."}
          </span>
        </output>
      )}
    </ModelView>
  );
}
