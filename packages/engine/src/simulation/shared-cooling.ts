import { relativeFrame } from "@toolroom/assembly";
import { byInsert, type Cooling, insertOf, placeBore } from "@toolroom/moulding";
import { insertsFrame, type Mould } from "../mould.ts";
import { simulateCooling } from "./cooling.ts";

/** Water serves an insert, however many impressions share that. Its bores are given about the first of them. */
export function coolInserts(mould: Mould): Cooling {
  const { formed } = mould;
  const [shared, assembly] = [formed?.inserts.shared, byInsert(mould.assembly)];
  const insert = insertOf(assembly, "core");
  if (!formed || !shared || !insert) return simulateCooling(mould);
  const [product, inserts] = [
    { ...formed.product, ...shared.plastic },
    { ...formed.inserts, halves: shared.halves },
  ];
  const cooling = simulateCooling({ ...mould, assembly, formed: { ...formed, product, inserts } });
  const toImpression = relativeFrame(insertsFrame(mould.assembly), insert.frame);
  const [cavity, core] = [cooling.bores.cavity, cooling.bores.core].map((bores) =>
    bores.map((bore) => placeBore(toImpression, bore)),
  );
  return { ...cooling, bores: { cavity, core } };
}
