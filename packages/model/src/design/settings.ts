import type { DesignObject, NewObject } from "./design.ts";

export const JOB_ID = "job";
export const LIMITS_ID = "check-limits";
export const PRESS_ID = "press";
export const PROCESS_ID = "process";
export const RATES_ID = "rates";

/** A feature of which a project has one, with defaults for all its values. It is edited in its step, not in the tree. */
const setting = (id: string, name: string, kind: string, prefix: string) =>
  ({ id, type: "feature", kind, name, prefix, proposedBy: "mould" }) satisfies NewObject;

/** A short run, which asks for the plainest tool; and the most shots that any job has. */
export const USUAL_JOB = { shots: 10_000, years: 5, most: 100_000_000 };

export const SETTINGS = {
  job: setting(JOB_ID, "Job", "job", "job"),
  limits: setting(LIMITS_ID, "Check limits", "check_limits", "limit"),
  press: setting(PRESS_ID, "Press", "press", "press"),
  process: setting(PROCESS_ID, "Process", "process", "process"),
  rates: setting(RATES_ID, "Rates", "rates", "rate"),
};

export const isSetting = ({ id }: Pick<DesignObject, "id">): boolean =>
  Object.values(SETTINGS).some((each) => each.id === id);

/** What the prices of a project's rates are in. */
export const currencyOf = (rates: DesignObject | undefined): string =>
  (rates?.type === "feature" && rates.choices.currency) || "EUR";
