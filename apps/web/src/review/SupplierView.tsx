import { type Pin, placeBox, type SavedView, unionBox } from "@toolroom/model";
import { Eye, MessageSquarePlus, Ruler, Slice } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import type { ProjectApi } from "../api/projects.ts";
import type { Model } from "../api/review.ts";
import { Bar } from "../editor/Bar.tsx";
import { middleOf, SectionBar } from "../editor/SectionBar.tsx";
import { Button } from "../ui/Button.tsx";
import { Measure } from "../view/Measure.tsx";
import type { Hit } from "../view/pick.ts";
import { ViewCube } from "../view/ViewCube.tsx";
import type { Viewer } from "../view/viewer.ts";
import { itemOf, openedFrames } from "./items.ts";
import { ModelView, pinAt } from "./ModelView.tsx";

export type Look = Pick<SavedView, "section" | "apart" | "hidden">;

interface Props {
  api: ProjectApi;
  model: Model;
  look: Look;
  selected: string[];
  viewer?: Viewer;
  isCoarse: boolean;
  onViewer(viewer: Viewer): void;
  onLook(look: Look): void;
  onSelect(parts: string[]): void;
  /** Absent: the link cannot comment. */
  onPin?(pin: Pin): void;
  children: ReactNode;
}

/** The model, with the tools to open, cut and measure it, and to pin a comment. */
export function SupplierView({
  api,
  model,
  look,
  selected,
  viewer,
  isCoarse,
  onViewer,
  onLook,
  onSelect,
  onPin,
  children,
}: Props) {
  const [tool, setTool] = useState<"measure" | "comment">();
  const { apart, hidden, section } = look;
  const items = useMemo(() => {
    const opened = openedFrames(model);
    return model.parts.flatMap((part) =>
      hidden.includes(part.id) ? [] : itemOf(model, part, apart ? opened(part) : undefined),
    );
  }, [model, apart, hidden]);

  function pick(hit: Hit | undefined) {
    if (!tool) onSelect(hit ? [hit.item.id] : []);
    if (tool !== "comment" || !hit) return;
    setTool(undefined);
    onPin?.(pinAt(hit));
  }
  const toolButton = (name: typeof tool, icon: typeof Ruler, label: string) => (
    <Button
      look="quiet"
      icon={icon}
      aria-pressed={tool === name}
      onClick={() => setTool(tool === name ? undefined : name)}
    >
      {label}
    </Button>
  );
  const box = unionBox(model.parts.map((part) => placeBox(part.frame, part.box)));
  const halves = new Set(model.parts.map(({ half }) => half === "fixed"));

  return (
    <ModelView
      {...{ items, section, selected, onViewer }}
      label="3D view of the mould"
      subject="mould"
      onPick={pick}
      className={tool ? "**:[canvas]:cursor-crosshair!" : ""}
    >
      {children}
      {viewer && tool === "measure" && (
        <Measure
          {...{ api, viewer, isCoarse }}
          frameOf={({ id }) => model.parts.find((part) => part.id === id)?.frame}
        />
      )}
      {viewer && (
        <div className="pointer-events-none absolute top-2 right-2">
          <ViewCube viewer={viewer} onLook={(from) => viewer.lookFrom(from)} />
        </div>
      )}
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
      {tool === "comment" && (
        <p className="pointer-events-none absolute bottom-2 left-2 rounded-md border bg-panel px-3 py-1.5 shadow-xs">
          Click the place that you mean.
        </p>
      )}
    </ModelView>
  );
}
