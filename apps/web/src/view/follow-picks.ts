import { cornerPoint, mainProduct, type Pickable, PRODUCT_ID, type ProductFaces, type Vec3 } from "@toolroom/model";
import { shownPicks } from "../project/shown-picks.ts";
import type { State } from "../project/state.ts";
import { findPicked, productFacesOf } from "../project/tools/picking.ts";
import { OFFERED, SELECTED } from "./colours.ts";
import { matrixOf } from "./items.ts";
import { type Highlight, PickLayer } from "./pick-layer.ts";
import type { Viewer } from "./viewer.ts";

function highlightOf(product: ProductFaces, what: Pickable, numbers: number[], points: Vec3[] = []): Highlight {
  const faces = new Set(what === "faces" ? numbers : []);
  const edges = product.edges.filter(({ faces: [a, b] }, edge) =>
    what === "edges" ? numbers.includes(edge) : faces.has(a) || faces.has(b),
  );
  return {
    triangles: [...faces]
      .flatMap((face) => product.faces[face]?.triangles ?? [])
      .flatMap((triangle) => [0, 1, 2].map((k) => cornerPoint(product.mesh, 3 * triangle + k))),
    lines: edges.flatMap((edge) => product.pathOf(edge).flatMap((to, i, path) => (i > 0 ? [path[i - 1], to] : []))),
    points,
  };
}

/** Returns a function that brings the highlights of picked faces, edges and points up to a state. */
export function followPicks(viewer: Viewer): (state: State) => void {
  const [picked, offered] = [new PickLayer(SELECTED), new PickLayer(OFFERED)];
  for (const layer of [picked, offered]) viewer.addLayer(layer);
  return (state) => {
    const shown = shownPicks(state);
    const product = shown && productFacesOf(state);
    const toImpression = mainProduct(state.built?.build)?.analysis?.toImpression;
    const item = viewer.items.find(({ id }) => id === PRODUCT_ID);
    if (picked.visible || product) viewer.redraw();
    for (const layer of [picked, offered]) layer.visible = Boolean(product && item);
    if (!shown || !product || !item || !toImpression) return;
    const { what } = shown;
    const matrix = item.matrix.clone().multiply(matrixOf(toImpression));
    const numbers = shown.picked.flatMap((landmark) => findPicked(product, what, landmark)?.number ?? []);
    const points = what === "points" ? shown.picked.flatMap((landmark) => product.findPoint(landmark) ?? []) : [];
    const places = points.map(({ at }) => at);
    picked.show(highlightOf(product, what, numbers, places), matrix);
    // What is picked already keeps its colour under the pointer.
    const next = state.tool && state.offered !== undefined && !numbers.includes(state.offered) ? [state.offered] : [];
    offered.show(highlightOf(product, what, next), matrix);
  };
}
