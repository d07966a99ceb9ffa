import type { Assembly, SetProcess } from "@toolroom/assembly";
import type { Build, BuiltPart, Calculation, Measures, MouldFill, Plastic, Shot } from "@toolroom/model";
import type { CoolingReport } from "@toolroom/simulation";

/** A built mould round a product, as its estimates see it. */
export interface Built extends Partial<Pick<Build, "circuits">> {
  assembly: Assembly;
  plastic: Plastic;
  process: SetProcess;
  measures: Measures;
  cavities: number;
  /** For each impression, the ids of the channels that the melt enters it by. */
  inlets: string[][];
  /** The mm³ that each of those gives, where the mould has been filled. */
  delivered?: number[][];
  shot: Shot;
  /** Absent where no water cools the product. */
  heat?: CoolingReport;
  flow?: MouldFill;
  parts: BuiltPart[];
  channels: BuiltPart[];
}

/** The estimates of one system. Listing it in `index.ts` registers it. */
export type Calculator = (built: Built) => Calculation[];
