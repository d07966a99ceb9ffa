import { type Catalog, mainProduct, PATCH, PRODUCT_ID, placePoint, type Vec3 } from "@toolroom/model";
import { shownMap } from "../analysis/shown.ts";
import type { State } from "../project/state.ts";
import { colourFor, OFFERED } from "./colours.ts";
import type { Item } from "./item.ts";
import { matrixOf } from "./items.ts";
import type { Viewer } from "./viewer.ts";

/** Where nothing could be measured. */
const UNKNOWN = "#8d949c";
const ARROW = "#667383";

/** The product, while a colour map shows it alone. It lends the map its edges and its section. */
export function mappedProduct({ map, built, toolpath }: State): Item | undefined {
  const product = map && !toolpath ? mainProduct(built?.build) : undefined;
  const mesh = product && built?.meshes.get(product.mesh);
  const colour = colourFor("product", undefined);
  return mesh && { id: PRODUCT_ID, hash: product.mesh, mesh, matrix: matrixOf(product.frame), colour };
}

/** The way that the cavity leaves, beside the product: pairs of points in the inserts' coordinates. */
function pullArrow({ min, max }: { min: Vec3; max: Vec3 }): Vec3[] {
  const length = Math.max(...max.map((end, k) => end - min[k])) / 7;
  const at = (dx: number, dy: number, dz: number): Vec3 => [
    min[0] + dx * length,
    max[1] + dy * length,
    max[2] + dz * length,
  ];
  const barbs = [at(0.12, 0, 0.7), at(-0.12, 0, 0.7), at(0, 0.12, 0.7), at(0, -0.12, 0.7)];
  return [at(0, 0, 0), ...barbs].flatMap((from) => [from, at(0, 0, 1)]);
}

/** Returns a function that brings the viewer's colour map up to a state. */
export function followMap(viewer: Viewer, catalog: Catalog): (state: State) => void {
  let painted: unknown[] = [];
  return (state) => {
    const shown = mappedProduct(state) && shownMap(state, catalog);
    const product = mainProduct(state.built?.build);
    if (!shown || !product) {
      viewer.painted.showSurface(undefined);
      viewer.painted.showLines([], ARROW);
      painted = [];
      return;
    }
    const { survey, bands, bandOf, toImpression } = shown;
    viewer.painted.showSurface(survey, matrixOf(product.frame).multiply(matrixOf(toImpression)));
    viewer.painted.showLines(
      pullArrow(product.measurements.box).flatMap((point) => placePoint(product.frame, point)),
      ARROW,
    );

    const faceOf = (patch: number) => survey.values[patch * PATCH.stride + PATCH.face];
    const offered = state.tool && !state.tool.picking && state.probe !== undefined ? faceOf(state.probe) : undefined;
    if (painted[0] === bandOf && painted[1] === offered) return;
    painted = [bandOf, offered];
    const palette = [OFFERED, UNKNOWN, ...bands.map(({ colour }) => colour)];
    viewer.painted.paint(palette, (patch) => (faceOf(patch) === offered ? 0 : bandOf[patch] + 2));
    viewer.redraw();
  };
}
