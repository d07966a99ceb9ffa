import { relativeFrame } from "@toolroom/assembly";
import { compose, localPoint } from "@toolroom/model";
import type { ResultCache } from "@toolroom/model/cache";
import { byInsert, insertOf } from "@toolroom/moulding";
import { insertsFrame, type Mould } from "../mould.ts";
import { type Cooling, simulateCooling } from "./cooling.ts";

/** Water serves an insert, however many impressions share that. Its map and its hot spot are given about the first of them. */
export function coolInserts(cache: ResultCache, mould: Mould): Cooling {
  const { formed } = mould;
  const [shared, assembly] = [formed?.inserts.shared, byInsert(mould.assembly)];
  const insert = insertOf(assembly, "core");
  if (!formed || !shared || !insert) return simulateCooling(cache, mould);
  const first = relativeFrame(insert.frame, insertsFrame(mould.assembly));
  const [product, inserts] = [
    { ...formed.product, ...shared.plastic, toImpression: compose(first, formed.product.toImpression) },
    { ...formed.inserts, halves: shared.halves },
  ];
  const { heat, ...traced } = simulateCooling(cache, { ...mould, assembly, formed: { ...formed, product, inserts } });
  const hot = heat?.hot && { ...heat.hot, at: heat.hot.at && localPoint(first, heat.hot.at) };
  return { ...traced, heat: heat && { ...heat, hot } };
}
