import { isProductId, objectIdOf } from "@toolroom/model";
import { covers } from "../project/ids.ts";
import type { Project } from "../project/project.ts";
import { BOX_TOOL, type Contact, type Grip } from "../project/tools/tool.ts";
import { select, toggleSelected } from "../project/viewing.ts";
import { follow } from "./follow.ts";
import type { Item } from "./item.ts";
import { type Hit, isClick } from "./pick.ts";
import type { Viewer } from "./viewer.ts";

/** The box that is being dragged, in the canvas's pixels. */
export type Band = [from: [number, number], to: [number, number]];

const partOf = ({ id }: Item): string => (isProductId(id) ? objectIdOf(id) : id);

const contactOf = (hit: Hit): Contact => ({
  part: partOf(hit.item),
  item: hit.item.id,
  at: hit.point.clone().applyMatrix4(hit.item.matrix.clone().invert()).toArray(),
  normal: hit.normal?.toArray(),
  mesh: hit.item.hash,
  triangle: hit.triangle,
});

function probe(project: Project, viewer: Viewer, event: PointerEvent): void {
  const patch = viewer.painted.triangleAt(viewer.rayOf(event));
  if (patch !== project.state.probe) project.set({ probe: patch });
}

function click(project: Project, viewer: Viewer, event: PointerEvent): void {
  const hit = viewer.hit(event);
  const { tool, toolpath, map } = project.state;
  if (toolpath && !tool) return;
  // A tap has no hover before it.
  if (map) probe(project, viewer, event);
  if (tool) {
    if (hit && tool.click) project.attempt(() => tool.click?.(contactOf(hit)));
  } else if (map) return;
  else if (!(event.ctrlKey || event.metaKey || event.shiftKey)) select(project, hit ? [partOf(hit.item)] : []);
  else if (hit) toggleSelected(project, partOf(hit.item));
}

/** On the selection if the pointer is on some of it; else on what the pointer is on, which it selects. */
function openMenu(project: Project, viewer: Viewer, event: PointerEvent): void {
  const { assembly, selection, toolpath, map } = project.state;
  const hit = toolpath || map ? undefined : viewer.hit(event);
  if (hit && !covers(assembly, selection, partOf(hit.item))) select(project, [partOf(hit.item)]);
  project.set({ menu: { x: event.clientX, y: event.clientY, on: hit ? "selection" : "view" } });
}

function takeBox(project: Project, viewer: Viewer, from: PointerEvent, to: PointerEvent): void {
  const { selection, tool } = project.state;
  if (tool) project.set({ tool: undefined });
  select(project, [...new Set([...(from.shiftKey ? selection : []), ...viewer.inBox(from, to).map(partOf)])]);
}

/** Ties the viewer to the project and to the pointer. Returns a function that undoes it. */
export function operate(project: Project, viewer: Viewer, onBand: (band: Band | undefined) => void): () => void {
  const { canvas } = viewer;
  let pressed: PointerEvent | undefined;
  let grip: Grip | undefined;
  let isBoxing = false;
  const hover = (hovered: string | undefined) => hovered !== project.state.hovered && project.set({ hovered });
  const letGo = () => {
    grip?.release();
    [grip, pressed, isBoxing] = [undefined, undefined, false];
    onBand(undefined);
    viewer.camera.controls.enabled = true;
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
    const hit = tool?.grab && viewer.hit(event);
    if (hit)
      project.attempt(() => {
        grip = tool?.grab?.(contactOf(hit), hit.point.toArray(), viewer.sightOf(event), event.shiftKey);
      });
    viewer.camera.controls.enabled = !grip && !isBoxing;
    if (grip || isBoxing) canvas.setPointerCapture(event.pointerId);
  });
  on("pointerup", (event) => {
    if (!grip && isClick(pressed, event)) {
      if (event.button === 0) click(project, viewer, event);
      if (event.button === 2) openMenu(project, viewer, event);
    } else if (isBoxing && pressed) takeBox(project, viewer, pressed, event);
    letGo();
  });
  on("pointercancel", letGo);
  on("pointermove", (event) => {
    grip?.move(viewer.sightOf(event));
    if (isBoxing && pressed) onBand([viewer.pixelOf(pressed), viewer.pixelOf(event)]);
    if (event.buttons !== 0) return;
    const hit = viewer.hit(event);
    if (project.state.map) probe(project, viewer, event);
    project.state.tool?.hover?.(hit && contactOf(hit));
    hover(project.state.map ? undefined : hit?.item.id);
    project.sharePointer(viewer.spotOf(event, hit));
  });
  on("pointerleave", () => {
    hover(undefined);
    project.state.tool?.hover?.(undefined);
    project.sharePointer(undefined);
  });
  const stop = follow(viewer, project);
  return () => {
    controller.abort();
    letGo();
    stop();
  };
}
