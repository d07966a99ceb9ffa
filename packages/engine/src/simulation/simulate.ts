import type { ResultCache } from "@toolroom/model/cache";
import { type Cooling, type MotionPlan, planMotion } from "@toolroom/moulding";
import type { Mould } from "../mould.ts";
import type { Progress } from "../progress.ts";
import { simulateCooling } from "./cooling.ts";
import { type Estimates, estimate } from "./estimates.ts";
import { type Feed, simulateFeed } from "./feed.ts";
import { mapProduct, type ProductMaps } from "./maps.ts";

/** How a mould runs. */
export interface Simulation {
  feed: Feed;
  cooling: Cooling;
  /** Absent where there are no parts to move. */
  plan?: MotionPlan;
  estimates: Estimates;
  maps?: ProductMaps;
}

export function simulate(cache: ResultCache, mould: Mould, progress: Progress): Simulation {
  const { assembly, product, formed, steel } = mould;
  const [cooling, feed] = [simulateCooling(mould), simulateFeed(cache, mould)];
  const plan = steel.parts.length > 0 ? planMotion(assembly) : undefined;
  const estimates = estimate(mould, feed, cooling, plan?.motion);
  progress.checkpoint();
  progress.workOn(product?.object.id);
  const maps = product && mapProduct(cache, product, formed?.inserts.split, cooling);
  progress.workOn();
  return { feed, cooling, plan, estimates, maps };
}
