import { IDENTITY, mainProduct, placeBox, unionBox } from "@toolroom/model";
import { ArrowLeft, Eye, Magnet, Move, Ruler, Slice, SquareDashedMousePointer } from "lucide-react";
import { shownSetup } from "../machining/shown.ts";
import { type Section, SPREADS, type Spread } from "../project/state.ts";
import { mateTool } from "../project/tools/mate.ts";
import { moveTool } from "../project/tools/move.ts";
import { BOX_TOOL, MEASURE_TOOL } from "../project/tools/tool.ts";
import { showAll, toggleSection, toggleTool } from "../project/viewing.ts";
import { StudyBar, StudyChoice } from "../study/StudyInView.tsx";
import { Button, IconButton } from "../ui/Button.tsx";
import { Slider, Toggles } from "../ui/controls.tsx";
import { CameraTools } from "../view/CameraTools.tsx";
import type { Viewer } from "../view/viewer.ts";
import { Bar } from "./Bar.tsx";
import { useEditor, useFields, useProject, useSelector } from "./context.ts";
import { MapButtons } from "./MapButtons.tsx";
import { MotionTools } from "./MotionTools.tsx";
import { ToolpathLegend, ToolpathTools } from "./machining/ToolpathTools.tsx";
import { SectionBar } from "./SectionBar.tsx";

function SectionTools({ section }: { section: Section }) {
  const { project, assembly, map, built } = useEditor("assembly", "map", "built");
  const boxes = (map ? [] : assembly.instances).map(({ frame, shape }) => placeBox(frame, shape.box));
  const product = assembly.impression?.box ?? { min: [0, 0, 0], max: [0, 0, 0] };
  const box = unionBox([...boxes, placeBox(mainProduct(built?.build)?.frame ?? IDENTITY, product)]);
  return <SectionBar section={section} box={box} onChange={(changed) => project.set({ section: changed })} />;
}

function SectionButton() {
  const project = useProject();
  const isCut = useSelector(({ section }) => section !== undefined);
  return (
    <IconButton icon={Slice} label="Section" keys="S" aria-pressed={isCut} onClick={() => toggleSection(project)} />
  );
}

function MouldTools() {
  const { project, canEdit } = useEditor();
  const { spread, explode, section, hidden, isolated, built, tool } = useFields(
    "tool",
    "spread",
    "explode",
    "section",
    "hidden",
    "isolated",
    "built",
  );
  const hasParts = Boolean(built?.build.parts.length);
  return (
    <div className="flex flex-wrap gap-1.5">
      {hasParts && (
        <Bar label="Mould view">
          <Toggles
            options={Object.entries(SPREADS)}
            value={spread}
            onChange={(next) => project.set({ spread: next as Spread })}
          />
        </Bar>
      )}
      <Bar label="Tools">
        <SectionButton />
        <IconButton
          icon={Ruler}
          label="Measure"
          keys="D"
          aria-pressed={tool === MEASURE_TOOL}
          onClick={() => toggleTool(project, MEASURE_TOOL)}
        />
        {hasParts && (
          <IconButton
            icon={SquareDashedMousePointer}
            label="Box select"
            keys="X, or Shift+drag"
            aria-pressed={tool === BOX_TOOL}
            onClick={() => toggleTool(project, BOX_TOOL)}
          />
        )}
        {hasParts && canEdit && spread !== "moving" && (
          <>
            <IconButton
              icon={Magnet}
              label="Mate"
              title="Pick two faces or axes to mate them (M)"
              onClick={() => project.set({ tool: mateTool(project) })}
            />
            <IconButton
              icon={Move}
              label="Drag"
              title="Drag a part along the freedoms that it has left (G)"
              onClick={() => project.set({ tool: moveTool(project) })}
            />
          </>
        )}
      </Bar>
      {hasParts && spread === "exploded" && (
        <Bar label="Exploded view">
          <Slider
            label="Explode distance"
            className="mx-2 h-7 w-40"
            step={0.02}
            value={explode}
            onChange={(next) => project.set({ explode: next })}
          />
        </Bar>
      )}
      {spread === "moving" && built?.build.motion && (
        <Bar label="Motion">
          <MotionTools motion={built.build.motion} />
        </Bar>
      )}
      {section && <SectionTools section={section} />}
      {(hidden.length > 0 || isolated) && (
        <Bar label="Hidden parts">
          <Button look="quiet" icon={Eye} title="Show all (Shift+H)" onClick={() => showAll(project)}>
            Show all
          </Button>
        </Bar>
      )}
    </div>
  );
}

function MachiningTools() {
  return (
    <>
      <Bar label="Toolpath view">
        <ToolpathTools />
      </Bar>
      <ToolpathLegend />
    </>
  );
}

function MapTools() {
  const { project, section, map } = useEditor("section", "map");
  return (
    <>
      <Bar label="Colour map">
        <IconButton
          icon={ArrowLeft}
          label="Close the map"
          onClick={() => project.set({ map: undefined, tool: undefined })}
        />
        {map === "study" ? <StudyChoice /> : <MapButtons />}
        <SectionButton />
      </Bar>
      {map === "study" && <StudyBar />}
      {section && <SectionTools section={section} />}
    </>
  );
}

export function ViewTools({ viewer }: { viewer: Viewer }) {
  const project = useProject();
  const isToolpath = useSelector((state) => shownSetup(state) !== undefined);
  const isMap = useSelector(({ map }) => map !== undefined);
  const isEmpty = useSelector(({ built }) => !mainProduct(built?.build) && !built?.build.parts.length);
  if (isEmpty) return null;
  return (
    <div className="pointer-events-none absolute inset-2 flex items-start justify-between gap-2">
      <div className="grid min-w-0 gap-1.5">
        {isToolpath ? <MachiningTools /> : isMap ? <MapTools /> : <MouldTools />}
      </div>
      <CameraTools
        hasKeys
        viewer={viewer}
        onLook={(from) => project.set({ flight: { parts: [], from } })}
        onFit={() => project.set({ flight: { parts: project.state.selection } })}
      />
    </div>
  );
}
