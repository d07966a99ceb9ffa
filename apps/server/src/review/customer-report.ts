import {
  type Catalog,
  type Change,
  type CustomerReport,
  type Decision,
  isSetting,
  mainProduct,
  memberLetter,
  memberOf,
  productOf,
  type ToldChange,
} from "@toolroom/model";
import type { VersionRow } from "../storage/versions.ts";
import { tellChanges } from "./changes.ts";
import type { Recorded } from "./record.ts";
import type { Subject } from "./subjects.ts";

/** What shapes the product or the mould. Machining, rates, limits, waivers and people's notes are the team's own. */
const TOLD_TYPES = ["product", "part", "form", "feature", "group", "parameter"];
const UNTOLD_FIELD = /^attributes\./;

/** A customer hears of every error, but not in words that may quote the team's rates. */
function errorsOf({ build, assembly }: Subject): CustomerReport["errors"] {
  const isTeams = (id: string) => {
    const object = assembly.object(id);
    return object !== undefined && isSetting(object);
  };
  return build.findings
    .filter(({ severity }) => severity === "error")
    .map(({ code, message, parts }) => ({
      code,
      message: parts.length > 0 && parts.every(isTeams) ? "One of the team's own settings has an error." : message,
    }));
}

export function productBrief(subject: Subject): Pick<CustomerReport, "product" | "findings" | "errors"> {
  const { design, build } = subject;
  const plastic = productOf(design)?.plastic;
  const product = mainProduct(build);
  return {
    product: product && plastic ? { plastic, size: product.size, mass: product.mass } : undefined,
    findings: build.products.flatMap(({ id, analysis }) => {
      const whose = build.products.length > 1 ? `Product ${memberLetter(memberOf(id))}: ` : "";
      return (analysis?.report ?? []).map((line) => ({ ...line, message: whose + line.message }));
    }),
    errors: errorsOf(subject),
  };
}

export const recordOf = (subject: Subject, version: VersionRow, decision: Decision): Recorded => ({
  ...{ project: subject.design.name, version, decision },
  ...productBrief(subject),
});

export function changesForCustomer(before: Subject, after: Subject, catalog: Catalog): ToldChange[] {
  function isTold({ object: id, path = "" }: Change): boolean {
    const object = after.assembly.object(id) ?? before.assembly.object(id);
    if (!object) return path === "shape.source";
    // A parameter may be a margin as well as a wall. Only one that the product or the steel uses is told.
    const isUsed = ({ assembly }: Subject) =>
      assembly
        .usersOf({ id, key: "value" })
        .some((user) => !isSetting(user.object) && user.object.type !== "operation") ||
      assembly.design.shape?.source.includes(object.name);
    if (object.type === "parameter" && !isUsed(after)) return false;
    return TOLD_TYPES.includes(object.type) && !isSetting(object) && !UNTOLD_FIELD.test(path);
  }
  return tellChanges(before, after, catalog).filter(isTold);
}
