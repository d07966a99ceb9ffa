import { z } from "zod";
import { digest } from "./digest.ts";
import { type Finding, SEVERITIES } from "./finding.ts";
import { common, text } from "./object.ts";

export const MAX_REASON_LENGTH = 500;

/** A person's acceptance of one finding, as it was when they read it. Its parts are digests, so names can change. */
export const waiverSchema = z.object({
  type: z.literal("waiver"),
  ...common,
  reason: z.string().min(1).max(MAX_REASON_LENGTH),
  by: text,
  /** Of the finding's code and parts. */
  subject: text,
  /** Of its sentence, less names and numbers. */
  wording: text,
  /** Of the numbers in its sentence. */
  figures: text,
  severity: z.enum(SEVERITIES),
  excess: z.number().optional(),
});

type Terms = Omit<z.output<typeof waiverSchema>, keyof typeof common | "type">;
export type Waiver = Terms & { id: string };
export type WaivedFinding = Finding & { waiver: Pick<Waiver, "id" | "reason" | "by"> };

/** What judging a finding needs of the build that it came from. */
interface Context {
  parts: { name: string }[];
  waivers?: Waiver[];
}

/** With these, something is missing from the build: there is no mould to accept as it is. */
const UNWAIVABLE = "expression range cycle mate catalog product split cut-away format malformed toolpath".split(" ");

export const canWaive = ({ code }: Finding): boolean => !UNWAIVABLE.includes(code);

const NUMBER = /\d+(?:\.\d+)?/g;
const escaped = (name: string) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

function termsOf({ code, parts, message, severity, excess }: Finding, build: Context): Omit<Terms, "reason" | "by"> {
  // A sentence names a pattern's instance, or the object without the instance's number.
  const names = build.parts
    .flatMap(({ name }) => [name, name.replace(/ \d+$/, "")])
    .filter((name) => name && message.includes(name))
    .sort((a, b) => b.length - a.length);
  const anyName = new RegExp(`(?<![\\p{L}\\d])(?:${names.map(escaped).join("|")})(?![\\p{L}\\d])`, "gu");
  const nameless = names.length > 0 ? message.replace(anyName, "") : message;
  return {
    subject: digest([code, parts.toSorted()]),
    wording: digest(nameless.replace(NUMBER, "")),
    figures: digest(nameless.match(NUMBER)),
    severity,
    excess,
  };
}

/** Its id follows from the finding, so two people who waive it at once leave one waiver. */
export function waiverFor(finding: Finding, build: Context, reason: string, by: string): Waiver {
  const terms = termsOf(finding, build);
  return { ...terms, id: `waiver-${digest(terms)}`, reason, by };
}

/** A finding that measures its excess may get better under its waiver. Any other must stay as it was. */
function covers(waiver: Waiver, now: ReturnType<typeof termsOf>): boolean {
  if (waiver.subject !== now.subject || waiver.wording !== now.wording) return false;
  if (SEVERITIES.indexOf(now.severity) < SEVERITIES.indexOf(waiver.severity)) return false;
  return now.excess === undefined || waiver.excess === undefined
    ? waiver.figures === now.figures
    : now.excess <= waiver.excess + 1e-3 * Math.max(1, Math.abs(waiver.excess));
}

/** Parts the findings that stand from those that are waived. One that has outgrown its waiver says so. */
export function applyWaivers(findings: Finding[], build: Context): { open: Finding[]; waived: WaivedFinding[] } {
  const { waivers = [] } = build;
  if (waivers.length === 0) return { open: findings, waived: [] };
  const judged = findings.map((finding) => {
    const terms = termsOf(finding, build);
    return { finding, terms, waiver: waivers.find((each) => canWaive(finding) && covers(each, terms)) };
  });
  const idle = waivers.filter((each) => !judged.some(({ waiver }) => waiver === each));
  const brief = ({ id, reason, by }: Waiver) => ({ id, reason, by });
  return {
    open: judged.flatMap(({ finding, terms, waiver }) => {
      const lapsed = idle.find(({ subject }) => subject === terms.subject);
      return waiver ? [] : lapsed ? { ...finding, lapsed: brief(lapsed) } : finding;
    }),
    waived: judged.flatMap(({ finding, waiver }) => (waiver ? { ...finding, waiver: brief(waiver) } : [])),
  };
}
