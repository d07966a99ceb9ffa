import { type Callable, compare, ExpressionError } from "@toolroom/expressions";
import {
  type CatalogItem,
  formatNumber,
  localPoint,
  objectsOf,
  type Part,
  PRODUCT_ID,
  placePoint,
} from "@toolroom/model";
import type { Evaluation } from "../evaluation.ts";
import { Fault } from "../fault.ts";
import { itemOf, sizeOf } from "../item.ts";
import { markerOf, placementOf } from "../placement.ts";
import type { ObjectKind } from "./kind.ts";

/** Where the part's origin is in the mould. */
const POSITION = ["at_x", "at_y", "at_z"];

function stockLength(item: CatalogItem, way: "up" | "down"): Callable {
  return {
    arity: [1, 1],
    run(wanted) {
      const found =
        way === "up"
          ? item.lengths.find((length) => compare(length, wanted) >= 0)
          : item.lengths.findLast((length) => compare(length, wanted) <= 0);
      if (found !== undefined) return found;
      const range =
        item.lengths.length > 0 ? `lengths run from ${item.lengths[0]} to ${item.lengths.at(-1)}` : "it has none";
      throw new ExpressionError(`No stock length suits ${formatNumber(wanted)} mm: ${range}`);
    },
  };
}

/** `core_z(x, y, diameter)`: the highest point of the core's face within a circle, in mould coordinates. */
function coreHeight(evaluation: Evaluation): Callable {
  return {
    arity: [3, 3],
    run(x, y, diameter) {
      const core = objectsOf(evaluation.design, "part").find(
        ({ item }) => evaluation.items.get(item)?.forms === "core",
      );
      if (!core || !evaluation.object(PRODUCT_ID))
        throw new ExpressionError("core_z needs a product and a core insert");
      if (!evaluation.impression) throw new Fault(PRODUCT_ID, "", "pending", "It has not been measured yet");
      const { frame } = placementOf(core, evaluation);
      const [u, v] = localPoint(frame, [x, y, 0]);
      return placePoint(frame, [u, v, evaluation.impression.probe("core", u, v, diameter).high])[2];
    },
  };
}

export const part: ObjectKind<Part> = {
  params: ({ item }, { items }) => items.get(item)?.params ?? {},

  outputKeys({ item: id }, { items }) {
    const item = items.get(id);
    if (!item) return [];
    const heights = Object.keys(item.markers).map((marker) => `${marker}_z`);
    return [...Object.keys(item.sizes[0]?.values ?? {}), ...Object.keys(item.derived), ...POSITION, ...heights];
  },

  output(object, key, evaluation) {
    const item = itemOf(object, evaluation);
    const size = sizeOf(object, item);
    if (size && Object.hasOwn(size.values, key)) return () => size.values[key];
    if (Object.hasOwn(item.derived, key)) return () => evaluation.evaluate(object.id, item.derived[key]);
    if (POSITION.includes(key)) return () => placementOf(object, evaluation).frame.origin[POSITION.indexOf(key)];
    const marker = key.slice(0, -2);
    if (key.endsWith("_z") && Object.hasOwn(item.markers, marker))
      return () => placePoint(placementOf(object, evaluation).frame, markerOf(object, marker, evaluation).at)[2];
    return undefined;
  },

  callable(object, name, evaluation) {
    if (name === "stock_up") return stockLength(itemOf(object, evaluation), "up");
    if (name === "stock_down") return stockLength(itemOf(object, evaluation), "down");
    return name === "core_z" ? coreHeight(evaluation) : undefined;
  },
};
