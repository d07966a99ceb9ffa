import { INKS, Pages } from "@toolroom/engine/drawings";
import { type CustomerReport, counted, type Decision, formatNumber } from "@toolroom/model";
import type { VersionRow } from "../storage/versions.ts";

const GRADES = { red: "Needs action", amber: "Worth a look", green: "Good" };

const utc = (date: Date): string => `${date.toISOString().slice(0, 19).replace("T", " ")} UTC`;

export interface Recorded extends Pick<CustomerReport, "product" | "findings" | "errors"> {
  project: string;
  version: VersionRow;
  decision: Decision;
}

/** One decision, on A4. */
export async function recordPdf({
  project,
  version,
  decision,
  product,
  findings,
  errors,
}: Recorded): Promise<Uint8Array> {
  const title = decision.decision === "approve" ? "Approved" : "Changes requested";
  const at = new Date(decision.at);
  const pages = await Pages.open(`${title}: ${version.name}`, at);
  function entry(label: string, text: string | null | undefined): void {
    if (!text) return;
    pages.print(label, 6, INKS.quiet, 0);
    pages.print(text, 8, INKS.plain, 7);
  }

  pages.print("Record of a decision on a mould design", 7, INKS.quiet, 0);
  pages.print(title, 16, decision.decision === "approve" ? INKS.good : INKS.warn, 16);
  entry("Project", project);
  entry("Version", `${version.name}, named by ${version.by} on ${utc(version.at)}`);
  entry("SHA-256 of that version", decision.hash);
  entry("SHA-256 of its solids", decision.solids);
  entry("Decided by", decision.name);
  entry("Through the link made for", decision.party);
  entry("On", utc(at));
  entry("Note", decision.note);
  if (decision.imported) entry("Origin", "Imported with a project file. This server did not witness the decision.");
  if (product) {
    const size = product.size.map((mm) => formatNumber(mm, 1)).join(" × ");
    entry("Product", `${product.plastic}, ${size} mm, ${formatNumber(product.mass, 1)} g`);
  }
  if (errors.length > 0) pages.print(`${counted(errors.length, "open error")} in this version`, 10, INKS.bad, 8);
  for (const { message } of errors) pages.print(message, 8, INKS.plain, 7);
  if (findings.length > 0) pages.print("Mouldability findings", 10, INKS.plain, 8);
  for (const { title, grade, message } of findings) entry(`${title}: ${GRADES[grade]}`, message);
  pages.print(
    `Record ${decision.id}. It holds only for the version with ${decision.solids ? "these hashes" : "this hash"}. The name is as its giver typed it.`,
    6,
    INKS.quiet,
    0,
  );
  return pages.close();
}
