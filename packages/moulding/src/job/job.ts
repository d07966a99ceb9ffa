import { type Assembly, processIn } from "@toolroom/assembly";
import {
  type DesignObject,
  JOB_ID,
  objectsOf,
  PLASTIC_TRAITS,
  type PlasticTrait,
  plasticOf,
  productOf,
  USUAL_JOB,
} from "@toolroom/model";

/** By the most shots that each is for. Generic. */
export const TOOL_CLASSES = {
  short: { label: "Short run", shots: 50_000 },
  medium: { label: "Medium run", shots: 250_000 },
  production: { label: "Production", shots: 1_000_000 },
  long: { label: "Long run", shots: Infinity },
};
export type ToolClass = keyof typeof TOOL_CLASSES;

const CLASSES = Object.keys(TOOL_CLASSES) as ToolClass[];

/** The features that say something of the job about picked faces. */
export const JOB_KINDS = ["show_faces", "finish", "moulded_insert"];

export const isJobPick = (object: DesignObject): boolean =>
  object.type === "feature" && JOB_KINDS.includes(object.kind);

export interface Job {
  shots: number;
  yearly: number;
  years: number;
  toolClass: ToolClass;
  plastic: string;
  traits: PlasticTrait[];
  /** The plastic's own, before a person has overruled any. */
  usualTraits: PlasticTrait[];
  /** Of the faces that have one: `texture`, `polish` or `mirror`. */
  finishes: string[];
  /** °C */
  mould: number;
  /** percent: the melt's push across the mould, against its push to open it. */
  sideways: number;
  /** What people have overruled: `yes` or `no`, by trait or by kind of hardware; and `show`. */
  choices: Record<string, string>;
}

export const isAtLeast = ({ toolClass }: Job, least: ToolClass): boolean =>
  CLASSES.indexOf(toolClass) >= CLASSES.indexOf(least);

/** A person's `yes` or `no`, or else what is usual. */
export const overruled = (choice: string | undefined, usual: boolean): boolean =>
  choice === "yes" || (choice !== "no" && usual);

export const shotsText = (shots: number): string => `${shots.toLocaleString("en")} shots`;

/** A design from before there were jobs has none. Nothing in its build follows from one, until it is designed again. */
export const hasJob = (assembly: Assembly): boolean => assembly.object(JOB_ID) !== undefined;

/** The design's job, or the usual one. */
export function jobOf(assembly: Assembly): Job {
  const object = assembly.object(JOB_ID);
  const choices = object?.type === "feature" ? object.choices : {};
  const [shots = USUAL_JOB.shots, years = USUAL_JOB.years, yearly = shots / years, sideways = 0] = assembly.values(
    JOB_ID,
    "shots",
    "years",
    "yearly",
    "sideways",
  );
  const product = productOf(assembly.design);
  const plastic = product && plasticOf(product, assembly.catalog);
  const usualTraits = plastic?.traits ?? [];
  return {
    usualTraits,
    shots,
    years,
    yearly,
    sideways,
    choices,
    toolClass: CLASSES.find((each) => shots <= TOOL_CLASSES[each].shots) ?? "long",
    plastic: plastic?.name ?? "",
    traits: PLASTIC_TRAITS.filter((trait) => overruled(choices[trait], usualTraits.includes(trait))),
    finishes: objectsOf(assembly.design, "feature").flatMap(({ id, kind, choices }) =>
      kind === "finish" && !assembly.isSuppressed(id) ? (choices.finish ?? "texture") : [],
    ),
    mould: processIn(assembly)?.mould ?? 0,
  };
}
