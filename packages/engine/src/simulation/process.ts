import type { SetProcess } from "@toolroom/assembly";
import { defineRules, type Facts, type Finding, formatNumber, type Plastic, PROCESS_ID } from "@toolroom/model";

const PROCESS = [{ id: PROCESS_ID, name: "The process" }];
const celsius = (value: number) => `${formatNumber(value, 1)} °C`;
type Of = { plastic: string };

const unsuited = defineRules("error", "process", {
  "melt-range": ({ melt, least, most, plastic }: Facts<"melt" | "least" | "most", Of>) =>
    `A melt at ${celsius(melt)} is outside the range of ${plastic}, ${formatNumber(least)} to ${celsius(most)}. Set it within that.`,
  "soft-ejection": ({ eject, solid, plastic }: Facts<"eject" | "solid", Of>) =>
    `At ${celsius(eject)}, ${plastic} is too soft to eject. Eject it under ${celsius(solid)}.`,
  "hot-mould": ({ mould, eject }: Facts<"mould" | "eject">) =>
    `A mould at ${celsius(mould)} never cools the product to the ${celsius(eject)} at which it is ejected. Run the mould colder.`,
});

/** Settings with which this plastic cannot be moulded. */
export function processFaults({ name: plastic, flow }: Plastic, { melt, mould, eject, solid }: SetProcess): Finding[] {
  const [least, most] = flow?.melt ?? [solid, Infinity];
  return [
    ...(melt < least || melt > most ? [unsuited("melt-range", PROCESS, { melt, least, most }, { plastic })] : []),
    ...(eject > solid ? [unsuited("soft-ejection", PROCESS, { eject, solid }, { plastic })] : []),
    ...(mould >= eject ? [unsuited("hot-mould", PROCESS, { mould, eject })] : []),
  ];
}
