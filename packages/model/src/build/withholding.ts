import { memberId, memberOf, PRODUCT_ID } from "../design/ids.ts";
import { type Role, roleOf } from "../design/role.ts";
import { meansIncomplete } from "../design/waiver.ts";
import type { Build } from "./build.ts";
import { counted, defineRules, type Facts, type Finding } from "./finding.ts";
import type { ProgramSummary, Setup } from "./machining.ts";

const MOULDING: Role[] = ["insert", "core-pin", "slide", "lifter"];

const errorsIn = (findings: Finding[]) => findings.filter(({ severity }) => severity === "error");
const told = ([first, ...rest]: Finding[]) =>
  rest.length > 0 ? `${first.message} The checks list ${counted(rest.length, "more such error")}.` : first?.message;

/** Why no steel may be cut from a build. What it left out would have pocketed parts that no finding names. */
export function whyIncomplete({ findings }: Pick<Build, "findings">): string | undefined {
  const errors = errorsIn(findings).filter(meansIncomplete);
  return errors.length > 0 ? `The build is stale or incomplete until this is mended: ${told(errors)}` : undefined;
}

/** Why a set-up's G-code may not leave. `programs` are the set-up's own, and then perhaps one electrode's. */
export function whyWithheld(
  build: Pick<Build, "findings" | "parts">,
  { part, copies = [] }: Pick<Setup, "part" | "copies">,
  ...programs: Pick<ProgramSummary, "findings" | "verdict">[]
): string | undefined {
  const made = build.parts.filter(({ id }) => id === part || copies.includes(id));
  const ids = new Set([part, ...made.flatMap(({ id, object }) => [id, object])]);
  // Whatever mends the product, or forms what is trapped in it, changes the steel that moulds it.
  if (made.some((each) => MOULDING.includes(roleOf(each)))) ids.add(memberId(memberOf(part), PRODUCT_ID));
  // A side that has no program says nothing against the part's other sides.
  const open = errorsIn(build.findings).filter(
    ({ code, parts }) => code !== "toolpath" && parts.some((id) => ids.has(id)),
  );
  const failed = programs.find(({ verdict }) => !verdict.passed);
  return (
    whyIncomplete(build) ??
    (open.length > 0
      ? `The part has an open error, to mend or to waive: ${told(open)}`
      : failed && `The program has failed its verification. ${told(errorsIn(failed.findings))}`)
  );
}

/** The names of the parts that are made from a block, and that have no set-up for any of their sides. */
export function unprogrammed({ bom, setups }: Pick<Build, "bom" | "setups">): string[] {
  const machined = new Set(setups.flatMap(({ part, copies = [], tilt }) => (tilt ? [] : [part, ...copies])));
  return bom.flatMap(({ steel, parts, name }) => (steel && parts.some((id) => !machined.has(id)) ? name : []));
}

/** What a set-up's program and its electrodes' have found. */
export const programFindings = (program: ProgramSummary): Finding[] =>
  [program, ...program.electrodes].flatMap(({ findings }) => findings);

const unplanned = defineRules("error", "toolpath", { "no-program": ({ why }: Facts<never, { why: string }>) => why });

/** Stands in the checks for a program that could not be made. */
export const noProgram = (id: string, why: string): Finding => unplanned("no-program", [{ id, name: id }], {}, { why });
