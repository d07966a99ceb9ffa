import type { Frame } from "@toolroom/model";
import { withCascade } from "./cascade.ts";
import { placeShape } from "./place.ts";
import { revive, type StoredShape, store } from "./stored.ts";

/** A product's solid in the inserts' coordinates. */
export const placedProduct = (solid: StoredShape, toImpression: Frame): Promise<StoredShape | undefined> =>
  withCascade((cascade) => {
    const placed = placeShape(cascade, revive(cascade, solid), toImpression);
    return placed && store(cascade, placed);
  });
