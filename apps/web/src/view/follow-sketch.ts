import type { State } from "../project/state.ts";
import { SELECTED } from "./colours.ts";
import { PickLayer } from "./pick-layer.ts";
import type { Viewer } from "./viewer.ts";

/** Returns a function that shows the outline that a tool is drawing. */
export function followSketch(viewer: Viewer): (state: State) => void {
  const layer = new PickLayer(SELECTED);
  viewer.addLayer(layer);
  return ({ tool }) => {
    const on = tool?.sketch && viewer.items.find(({ id }) => id === tool.sketch?.on);
    if (layer.visible || on) viewer.redraw();
    layer.visible = Boolean(on);
    if (!on || !tool.sketch) return;
    const points = tool.sketch.corners;
    const lines = points.flatMap((from, i) => [from, points[(i + 1) % points.length]]);
    layer.show({ triangles: [], lines, points }, on.matrix);
  };
}
