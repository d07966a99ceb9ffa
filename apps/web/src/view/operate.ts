import { PRODUCT_ID } from "@toolroom/model";
import { covers, objectIdOf } from "../project/ids.ts";
import type { Project } from "../project/project.ts";
import { BOX_TOOL, type Contact, type Grip } from "../project/tools/tool.ts";
import { select, toggleSelected } from "../project/viewing.ts";
import { follow } from "./follow.ts";
import type { Item } from "./items.ts";
import { type Hit, isClick } from "./pick.ts";
import type { Stage } from "./stage.ts";

/** The box that is being dragged, in the canvas's pixels. */
export type Band = [from: [number, number], to: [number, number]];

const partOf = ({ id }: Item): string => (objectIdOf(id) === PRODUCT_ID ? PRODUCT_ID : id);

const contactOf = (hit: Hit): Contact => ({
  part: partOf(hit.item),
  at: hit.point.clone().applyMatrix4(hit.item.matrix.clone().invert()).toArray(),
  normal: hit.normal?.toArray(),
});

function probe(project: Project, stage: Stage, event: PointerEvent): void {
  const patch = stage.painted.triangleAt(stage.rayOf(event));
  if (patch !== project.state.probe) project.set({ probe: patch });
}

function click(project: Project, stage: Stage, event: PointerEvent): void {
  const hit = stage.hit(event);
  const { tool, toolpath, map } = project.state;
  if (toolpath && !tool) return;
  // A tap has no hover before it.
  if (map) probe(project, stage, event);
  if (tool) {
    if (hit && tool.click) project.attempt(() => tool.click?.(contactOf(hit)));
  } else if (map) return;
  else if (!(event.ctrlKey || event.metaKey || event.shiftKey)) select(project, hit ? [partOf(hit.item)] : []);
  else if (hit) toggleSelected(project, partOf(hit.item));
}

/** On the selection if the pointer is on some of it; else on what the pointer is on, which it selects. */
function openMenu(project: Project, stage: Stage, event: PointerEvent): void {
  const { assembly, selection, toolpath, map } = project.state;
  const hit = toolpath || map ? undefined : stage.hit(event);
  if (hit && !covers(assembly, selection, partOf(hit.item))) select(project, [partOf(hit.item)]);
  project.set({ menu: { x: event.clientX, y: event.clientY, on: hit ? "selection" : "view" } });
}

function takeBox(project: Project, stage: Stage, from: PointerEvent, to: PointerEvent): void {
  const { selection, tool } = project.state;
  if (tool) project.set({ tool: undefined });
  select(project, [...new Set([...(from.shiftKey ? selection : []), ...stage.inBox(from, to).map(partOf)])]);
}

/** Ties the stage to the project and to the pointer. Returns a function that undoes it. */
export function operate(project: Project, stage: Stage, onBand: (band: Band | undefined) => void): () => void {
  const { canvas } = stage;
  let pressed: PointerEvent | undefined;
  let grip: Grip | undefined;
  let isBoxing = false;
  const hover = (hovered: string | undefined) => hovered !== project.state.hovered && project.set({ hovered });
  const letGo = () => {
    grip?.release();
    [grip, pressed, isBoxing] = [undefined, undefined, false];
    onBand(undefined);
    stage.camera.controls.enabled = true;
  };
  const controller = new AbortController();
  // In the capture phase, so that a grip has stopped the orbit before the camera hears of the press.
  const on = (type: `pointer${"down" | "up" | "move" | "leave" | "cancel"}`, listener: (event: PointerEvent) => void) =>
    canvas.addEventListener(type, listener, { signal: controller.signal, capture: true });

  on("pointerdown", (event) => {
    pressed = event;
    if (event.button !== 0) return;
    const { tool, toolpath, map } = project.state;
    isBoxing = !toolpath && !map && (tool ? tool === BOX_TOOL : event.shiftKey);
    const hit = tool?.grab && stage.hit(event);
    if (hit)
      project.attempt(() => {
        grip = tool?.grab?.(contactOf(hit), hit.point.toArray(), stage.sightOf(event), event.shiftKey);
      });
    stage.camera.controls.enabled = !grip && !isBoxing;
    if (grip || isBoxing) canvas.setPointerCapture(event.pointerId);
  });
  on("pointerup", (event) => {
    if (!grip && isClick(pressed, event)) {
      if (event.button === 0) click(project, stage, event);
      if (event.button === 2) openMenu(project, stage, event);
    } else if (isBoxing && pressed) takeBox(project, stage, pressed, event);
    letGo();
  });
  on("pointercancel", letGo);
  on("pointermove", (event) => {
    grip?.move(stage.sightOf(event));
    if (isBoxing && pressed) onBand([stage.pixelOf(pressed), stage.pixelOf(event)]);
    if (event.buttons !== 0) return;
    const hit = stage.hit(event);
    if (project.state.map) probe(project, stage, event);
    hover(project.state.map ? undefined : hit?.item.id);
    project.sharePointer(stage.spotOf(event, hit));
  });
  on("pointerleave", () => {
    hover(undefined);
    project.sharePointer(undefined);
  });
  const stop = follow(stage, project);
  return () => {
    controller.abort();
    letGo();
    stop();
  };
}
