import type { CuttingClass, Finding, Groove, Hole, LibraryTool, Plan, Slot } from "@toolroom/model";
import type { Skin } from "../drop/skin.ts";
import type { Stock } from "../stock.ts";
import type { Workpiece } from "../surfaces/workpiece.ts";

export type Remark = Omit<Finding, "parts">;

/** What an operation works on, in the program's coordinates. */
export interface Job {
  workpiece: Workpiece;
  /** With its holes. */
  finished: Skin;
  holes: Hole[];
  grooves: Groove[];
  slots: Slot[];
  /** As earlier operations left it. An operation reads it, and never cuts it. */
  stock: Stock;
  overhangs: boolean;
  cutting: CuttingClass;
  /** The project's own. */
  cutters: LibraryTool[];
}

/** One way of cutting. Its remarks and `InputError`s continue a sentence that starts with the operation's name. */
export interface OperationKind<Settings> {
  /** Throws if the settings cannot be used. */
  check?(settings: Settings): void;
  plan(settings: Settings, job: Job): Plan;
}
