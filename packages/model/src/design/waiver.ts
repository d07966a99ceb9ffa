import { z } from "zod";
import { type Finding, formatNumber, SEVERITIES } from "../build/finding.ts";
import { digest } from "../digest.ts";
import { common, expression, key, text } from "./object.ts";
import { migrateWaiver } from "./waiver-format-1.ts";
import { coversByDistance } from "./waiver-hot-spot.ts";

export const MAX_REASON_LENGTH = 500;

/** A person's acceptance of one finding, as it was when they read it. No name or sentence is part of it. */
export const waiverSchema = z.object({
  type: z.literal("waiver"),
  ...common,
  reason: z.string().min(1).max(MAX_REASON_LENGTH),
  by: text,
  /** A digest of the finding's code and parts. */
  subject: text,
  rule: expression.optional(),
  values: z.record(key, z.number()).optional(),
  severity: z.enum(SEVERITIES),
  excess: z.number().optional(),
  /** Format 1 stored these two digests in place of the rule and the values. */
  wording: text.optional(),
  figures: text.optional(),
});

export type Waiver = Omit<z.output<typeof waiverSchema>, keyof typeof common | "type"> & { id: string };
export type WaivedFinding = Finding & { waiver: Pick<Waiver, "id" | "reason" | "by"> };

/** What judging a finding needs of the build that it came from. */
interface Context {
  parts: { name: string }[];
  waivers?: Waiver[];
}

/** With these the build is stale or lacks something: there is no mould to accept as it is. */
const INCOMPLETE =
  "expression range cycle mate catalog product shape geometry asset split cut-away format malformed mixed";
/** With these there is no program that could be run. */
const NO_PROGRAM = "toolpath material gouge rapid-into-steel holder-collision unfinished electrode-proud";

export const meansIncomplete = ({ code }: Pick<Finding, "code">): boolean => INCOMPLETE.split(" ").includes(code);

export const canWaive = ({ code }: Pick<Finding, "code">): boolean =>
  !meansIncomplete({ code }) && !NO_PROGRAM.split(" ").includes(code);

const subjectOf = ({ code, parts }: Finding): string => digest([code, parts.toSorted()]);

/** To a hundredth, as findings show them, and in one order. */
const figuresOf = (values: Finding["values"] = {}): [string, number][] =>
  Object.keys(values)
    .sort()
    .flatMap((name) => (Number.isFinite(values[name]) ? [[name, Number(formatNumber(values[name], 2))]] : []));

/** Its id follows from the finding, so two people who waive it at once leave one waiver. */
export function waiverFor(finding: Finding, reason: string, by: string): Waiver {
  const { rule, severity, excess } = finding;
  const terms = {
    subject: subjectOf(finding),
    rule,
    values: Object.fromEntries(figuresOf(finding.values)),
    severity,
    excess,
  };
  return { ...terms, id: `waiver-${digest(terms)}`, reason, by };
}

/** A finding that measures its excess may get better under its waiver. Any other must stay as it was. */
function covers(waiver: Waiver, now: Finding): boolean {
  const byDistance = coversByDistance(waiver, now);
  if (byDistance !== undefined) return byDistance;
  if (waiver.rule !== now.rule || SEVERITIES.indexOf(now.severity) < SEVERITIES.indexOf(waiver.severity)) return false;
  return now.excess === undefined || waiver.excess === undefined
    ? String(figuresOf(waiver.values)) === String(figuresOf(now.values))
    : now.excess <= waiver.excess + 1e-3 * Math.max(1, Math.abs(waiver.excess));
}

/** Parts the findings that stand from those that are waived. One that has outgrown its waiver says so. */
export function applyWaivers(findings: Finding[], build: Context): { open: Finding[]; waived: WaivedFinding[] } {
  const { waivers = [] } = build;
  if (waivers.length === 0) return { open: findings, waived: [] };
  const judged = findings.map((finding) => {
    const subject = subjectOf(finding);
    const given = canWaive(finding) ? waivers.filter((each) => each.subject === subject) : [];
    return { finding, given, waiver: given.find((each) => covers(migrateWaiver(each, finding, build.parts), finding)) };
  });
  const used = new Set(judged.map(({ waiver }) => waiver));
  const brief = ({ id, reason, by }: Waiver) => ({ id, reason, by });
  return {
    open: judged.flatMap(({ finding, given, waiver }) => {
      const lapsed = given.find((each) => !used.has(each));
      return waiver ? [] : lapsed ? { ...finding, lapsed: brief(lapsed) } : finding;
    }),
    waived: judged.flatMap(({ finding, waiver }) => (waiver ? { ...finding, waiver: brief(waiver) } : [])),
  };
}
