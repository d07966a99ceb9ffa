import type { ResultCache } from "@toolroom/model/cache";
import { type MotionPlan, planMotion } from "@toolroom/moulding";
import type { Mould } from "../mould.ts";
import type { Progress } from "../progress.ts";
import type { Steel } from "../steel/cut-steel.ts";
import type { Cooling } from "./cooling.ts";
import type { Estimates } from "./estimates.ts";
import { estimateFamily } from "./family-estimates.ts";
import { type Feed, simulateFeed } from "./feed.ts";
import { mapProduct, type ProductMaps } from "./maps.ts";
import { coolInserts } from "./shared-cooling.ts";

/** How a mould runs. */
export interface Simulation {
  feed: Feed;
  cooling: Cooling;
  /** Absent where there are no parts to move. */
  plan?: MotionPlan;
  estimates: Estimates;
  maps?: ProductMaps;
}

/** For each product of a mould, whose whole `steel` this is. They are filled, opened and costed together. */
export function simulate(cache: ResultCache, members: Mould[], steel: Steel, progress: Progress): Simulation[] {
  const feeds = simulateFeed(cache, members, steel);
  const running = members.map((mould, i) => ({ mould, feed: feeds[i], cooling: coolInserts(cache, mould) }));
  const plan = steel.parts.length > 0 ? planMotion(members[0].assembly.whole) : undefined;
  const estimates = estimateFamily(running, steel, plan?.motion);
  return running.map(({ mould: { product, formed }, feed, cooling }, i) => {
    progress.checkpoint();
    progress.workOn(product?.object.id);
    const maps = product && mapProduct(cache, product, formed?.inserts.split, cooling);
    progress.workOn();
    return { feed, cooling, plan, estimates: estimates[i], maps };
  });
}
