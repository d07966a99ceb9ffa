import { PRODUCT_ID } from "@toolroom/model";
import { MousePointer2 } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState, useSyncExternalStore } from "react";
import { addEjector } from "../project/edits.ts";
import { nameOf, objectIdOf } from "../project/ids.ts";
import type { Project } from "../project/project.ts";
import { select, toggleSelected } from "../project/viewing.ts";
import { follow, markOf } from "../view/follow.ts";
import { Stage } from "../view/stage.ts";
import { useFields, useProject, useSelector } from "./context.ts";
import { ViewTools } from "./ViewTools.tsx";

/** A press that moves further than this, in pixels, is an orbit and not a click. */
const CLICK_SLACK = 4;

function click(project: Project, stage: Stage, event: PointerEvent): void {
  const hit = stage.hit(event);
  const { placing, toolpath } = project.state;
  if (toolpath) return;
  if (placing) {
    // The product and both inserts share their plan, so a place on any of them is a place on the core.
    const spot = stage.spotOf(event, hit);
    if (spot && [PRODUCT_ID, "core-insert", "cavity-insert"].includes(spot.part ?? ""))
      addEjector(project, spot.at[0], spot.at[1]);
    return;
  }
  const id = hit && (objectIdOf(hit.item.id) === PRODUCT_ID ? PRODUCT_ID : hit.item.id);
  if (!(event.ctrlKey || event.metaKey || event.shiftKey)) select(project, id ? [id] : []);
  else if (id) toggleSelected(project, id);
}

/** Ties the stage to the project and to the pointer. Returns a function that undoes it. */
function operate(
  project: Project,
  stage: Stage,
  canvas: HTMLCanvasElement,
  onHover: (id: string | undefined) => void,
): () => void {
  let hovered: string | undefined;
  let pressed: PointerEvent | undefined;
  const repaint = () => stage.paint((id) => markOf(project.state, hovered, id));
  const hover = (id: string | undefined) => {
    if (id === hovered) return;
    hovered = id;
    onHover(id);
    repaint();
  };
  const controller = new AbortController();
  const on = (
    type: "pointerdown" | "pointerup" | "pointermove" | "pointerleave",
    listener: (event: PointerEvent) => void,
  ) => canvas.addEventListener(type, listener, { signal: controller.signal });

  on("pointerdown", (event) => {
    pressed = event.button === 0 ? event : undefined;
  });
  on("pointerup", (event) => {
    if (pressed && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) <= CLICK_SLACK)
      click(project, stage, event);
  });
  on("pointermove", (event) => {
    if (event.buttons !== 0) return;
    const hit = stage.hit(event);
    hover(hit?.item.id);
    project.sharePointer(stage.spotOf(event, hit));
  });
  on("pointerleave", () => {
    hover(undefined);
    project.sharePointer(undefined);
  });
  const stop = follow(stage, project, repaint);
  return () => {
    controller.abort();
    stop();
  };
}

function Pointers({ stage }: { stage: Stage }) {
  const { peers, pointers } = useFields("peers", "pointers");
  // They are placed by the camera, so each frame moves them.
  useSyncExternalStore(stage.onDrawn, () => (pointers.size > 0 ? stage.frames : 0));
  return peers.map(({ client, name, colour }) => {
    const spot = pointers.get(client);
    const at = spot && stage.locate(spot);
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

export function Viewport({ children }: { children: ReactNode }) {
  const project = useProject();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [stage, setStage] = useState<Stage | "unsupported">();
  const [hovered, setHovered] = useState<string>();
  const placing = useSelector((state) => state.placing);
  const label = useSelector(({ assembly }) => hovered && nameOf(assembly, hovered));

  useEffect(() => {
    if (!canvas.current) return;
    let made: Stage;
    try {
      made = new Stage(canvas.current);
    } catch {
      return setStage("unsupported");
    }
    setStage(made);
    const stop = operate(project, made, canvas.current, setHovered);
    return () => {
      stop();
      made.dispose();
    };
  }, [project]);

  return (
    <div className="relative min-h-0 grow overflow-hidden bg-linear-to-b from-[#f7f9fb] to-[#dfe4ea]">
      <canvas
        ref={canvas}
        aria-label="3D view of the mould"
        className={`absolute size-full ${placing ? "cursor-crosshair!" : ""}`}
      />
      {stage === "unsupported" && (
        <p className="absolute top-16 w-full text-center text-quiet">
          This browser has no WebGL, so the mould cannot be drawn. The panels still work.
        </p>
      )}
      {stage instanceof Stage && <Pointers stage={stage} />}
      {stage instanceof Stage && <ViewTools stage={stage} />}
      {label && (
        <p className="pointer-events-none absolute bottom-2 left-2 rounded bg-panel/85 px-2 py-0.5 text-quiet">
          {label}
        </p>
      )}
      {children}
    </div>
  );
}
