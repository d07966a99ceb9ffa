import type { Finding } from "@toolroom/model";
import type { Cutter, ToolShape } from "../cutter.ts";
import type { Duty } from "../cutting-data.ts";
import type { Skin } from "../drop/skin.ts";
import type { Stock } from "../stock.ts";
import type { Toolpath } from "../toolpath.ts";

export type Remark = Omit<Finding, "parts">;

/** What an operation works on, in the program's coordinates. */
export interface Job {
  skin: Skin;
  /** As earlier operations left it. */
  stock: Stock;
  cutter: Cutter;
  /** Empty, for the operation to fill. */
  path: Toolpath;
}

/** One way of cutting. Its remarks and `InputError`s continue a sentence that starts with the operation's name. */
export interface OperationKind<Settings> {
  duty: Duty;
  /** Throws if the settings cannot be used. */
  check(settings: Settings): void;
  tool(settings: Settings): ToolShape;
  plan(settings: Settings, job: Job): Remark[];
}
