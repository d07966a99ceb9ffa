import { mainProduct } from "@toolroom/model";
import { MousePointer2 } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useRef, useState, useSyncExternalStore } from "react";
import { nameOf } from "../project/ids.ts";
import { MEASURE_TOOL } from "../project/tools/tool.ts";
import { StudyInView } from "../study/StudyInView.tsx";
import { Overrides, TeamLayer } from "../team/TeamLayer.tsx";
import { closedFrames } from "../view/items.ts";
import { Measure } from "../view/Measure.tsx";
import { type Band, operate } from "../view/operate.ts";
import { Viewer } from "../view/viewer.ts";
import { useEditor, useFields, useProject, useSelector } from "./context.ts";
import { Handles } from "./Handles.tsx";
import { Legend } from "./Legend.tsx";
import { LookTools } from "./LookTools.tsx";
import { ViewTools } from "./ViewTools.tsx";

function Pointers({ viewer }: { viewer: Viewer }) {
  const { peers, pointers } = useFields("peers", "pointers");
  // They are placed by the camera, so each frame moves them.
  useSyncExternalStore(viewer.onDrawn, () => (pointers.size > 0 ? viewer.frames : 0));
  return peers.map(({ client, name, colour }) => {
    const spot = pointers.get(client);
    const at = spot && viewer.locate(spot);
    if (!at) return null;
    return (
      <div
        key={client}
        role="img"
        aria-label={`Pointer of ${name}`}
        className="pointer-events-none absolute top-0 left-0 flex"
        style={{ translate: `${at[0] - 3}px ${at[1] - 3}px` }}
      >
        <MousePointer2 size={20} fill={colour} color="white" strokeWidth={1.5} aria-hidden />
        <span
          className="mt-3.5 -ml-1 rounded px-1.5 py-0.5 text-xs font-medium whitespace-nowrap text-white"
          style={{ background: colour }}
        >
          {name}
        </span>
      </div>
    );
  });
}

function Measuring({ viewer }: { viewer: Viewer }) {
  const { project, assembly, built } = useEditor("assembly", "built");
  const frames = useMemo(() => closedFrames({ ...project.state, assembly, built }), [project, assembly, built]);
  return (
    <Measure
      api={project.api}
      viewer={viewer}
      isCoarse={!project.team.may("download")}
      frameOf={({ id }) => frames.get(id)}
    />
  );
}

/** Dashed when it takes all that it touches. */
function Box({ band: [[x0, y0], [x1, y1]] }: { band: Band }) {
  return (
    <div
      className={`pointer-events-none absolute border border-accent bg-accent/10 ${x1 < x0 ? "border-dashed" : ""}`}
      style={{ left: Math.min(x0, x1), top: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) }}
    />
  );
}

function Hovered() {
  const name = useSelector(({ assembly, hovered }) => hovered && nameOf(assembly, hovered));
  return (
    <output
      aria-label="Under the pointer"
      aria-live="off"
      className="pointer-events-none absolute bottom-2 left-2 rounded bg-panel/85 px-2 py-0.5 text-quiet empty:hidden"
    >
      {name}
    </output>
  );
}

export function Viewport({ children }: { children: ReactNode }) {
  const project = useProject();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [viewer, setViewer] = useState<Viewer | "unsupported">();
  const [band, setBand] = useState<Band>();
  const tool = useSelector((state) => state.tool);
  const isStudied = useSelector(({ map }) => map === "study");
  const hasSolids = useSelector(({ built }) => Boolean(mainProduct(built?.build) || built?.build.parts.length));

  useEffect(() => {
    const made = Viewer.open(canvas.current);
    setViewer(made ?? "unsupported");
    if (!made) return;
    const stop = operate(project, made, setBand);
    return () => {
      stop();
      made.dispose();
    };
  }, [project]);

  return (
    <div className="relative min-h-0 grow overflow-hidden backdrop">
      <canvas
        ref={canvas}
        role="img"
        aria-label="3D view of the mould"
        className={`absolute size-full ${tool ? "cursor-crosshair!" : ""}`}
      />
      {viewer === "unsupported" && (
        <p className="absolute top-16 w-full text-center text-quiet">
          This browser has no WebGL, so the mould cannot be drawn. The panels still work.
        </p>
      )}
      {viewer instanceof Viewer && canvas.current && <TeamLayer viewer={viewer} canvas={canvas.current} />}
      {viewer instanceof Viewer && <Handles viewer={viewer} />}
      {viewer instanceof Viewer && tool === MEASURE_TOOL && <Measuring viewer={viewer} />}
      {viewer instanceof Viewer && isStudied && <StudyInView viewer={viewer} />}
      {band && <Box band={band} />}
      {viewer instanceof Viewer && <Pointers viewer={viewer} />}
      {viewer instanceof Viewer && <ViewTools viewer={viewer} />}
      {viewer instanceof Viewer && hasSolids && <LookTools viewer={viewer} />}
      <Legend />
      <Hovered />
      <Overrides />
      {children}
    </div>
  );
}
