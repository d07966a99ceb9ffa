import { type CatalogItem, isItem } from "@toolroom/model";
import { isAtLeast, type Job, overruled, type ToolClass } from "../job/job.ts";

interface Kind {
  label: string;
  /** The least class that always has it. */
  from: ToolClass;
  /** What it is for. */
  serves: string;
  /** Why a lesser class has it too. `items` are those of the mould's parts. */
  early?(job: Job, items: CatalogItem[]): string | false;
  /** Absent: every mould can have it. */
  needs?(item: CatalogItem): boolean;
}

/** Generic: the sideways push, in percent of the opening force, that guide pins alone stand for a tool's life. */
const GUIDED = { short: 15, medium: 3 };
/** °C from which a mould would heat the platens. */
const WARM = 70;

/** By the id of its set, and of the job's choice that overrules it. */
const KINDS = {
  interlocks: {
    label: "Interlocks",
    from: "production",
    serves: "They centre the halves when the guide pins have worn.",
    early: (job) =>
      job.sideways > GUIDED[job.toolClass === "short" ? "short" : "medium"] &&
      `The melt pushes the halves sideways with ${job.sideways} % of its opening force.`,
  },
  guides: { label: "Guided ejection", from: "medium", serves: "The ejector plates do not hang on the ejectors." },
  wear: {
    label: "Wear plates",
    from: "production",
    serves: "Slides run on a hard plate that can be changed.",
    needs: ({ id }) => isItem(id, "slide-body"),
  },
  pressure: { label: "Pressure plates", from: "production", serves: "They share the clamp force with the inserts." },
  insulation: {
    label: "Insulating plates",
    from: "long",
    serves: "They keep the mould's heat out of the platens.",
    early: (job, items) =>
      (items.some(({ category }) => category === "hot-nozzle") && "A hot runner would heat the platen.") ||
      (isAtLeast(job, "medium") && job.mould >= WARM && `A mould at ${job.mould} °C would heat the platens.`),
  },
  switch: { label: "Limit switch", from: "production", serves: "The press closes only once the ejectors are back." },
  counter: { label: "Shot counter", from: "production", serves: "It tells when a service is due." },
  stamp: { label: "Date stamp", from: "production", serves: "It marks the month on a hidden face." },
  strap: { label: "Transport strap", from: "medium", serves: "It keeps the mould shut on the crane." },
} satisfies Record<string, Kind>;

export type HardwareId = keyof typeof KINDS;

/** Whether a mould is to have one kind of hardware, and why it would. */
export interface Call {
  id: HardwareId;
  label: string;
  isWanted: boolean;
  /** By the job alone, before a person has overruled it. */
  isUsual: boolean;
  why: string;
}

/** Each kind that a mould with parts of these items could have. */
export const callsOf = (job: Job, items: CatalogItem[]): Call[] =>
  (Object.entries(KINDS) as [HardwareId, Kind][])
    .filter(([, { needs }]) => !needs || items.some(needs))
    .map(([id, { label, from, serves, early }]) => {
      const special = early?.(job, items);
      const isUsual = Boolean(special) || isAtLeast(job, from);
      return { id, label, isUsual, isWanted: overruled(job.choices[id], isUsual), why: special || serves };
    });
