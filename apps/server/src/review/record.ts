import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
import { type Briefing, formatNumber } from "@toolroom/model";
import type { DecisionRow, VersionRow } from "../storage/versions.ts";

const fontFile = (name: string) => createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);

const GRADES = { red: "Needs action", amber: "Worth a look", green: "Good" };

const utc = (date: Date): string => `${date.toISOString().slice(0, 19).replace("T", " ")} UTC`;

export interface Recorded extends Pick<Briefing, "product" | "findings"> {
  project: string;
  version: VersionRow;
  decision: DecisionRow;
}

/** One decision, on A4. */
export async function recordPdf({ project, version, decision, product, findings }: Recorded): Promise<Uint8Array> {
  // Loaded on demand: few requests need it, and it is slow to load.
  const { default: PDFDocument } = await import("pdfkit");
  const title = decision.decision === "approve" ? "Approved" : "Changes requested";
  const info = { Title: `${title}: ${version.name}`, Creator: "Toolroom", CreationDate: decision.at };
  const pdf = new PDFDocument({ size: "A4", margin: 56, font: fontFile("DejaVuSans"), info });
  // A letter that the font lacks would print as an empty box, and a record must not lose a name.
  const { font } = (pdf as unknown as { _font: { font: { hasGlyphForCodePoint(code: number): boolean } } })._font;
  const printable = (text: string) =>
    text.replace(/\t/g, " ").replace(/[^\r\n]/gu, (letter) => {
      const code = letter.codePointAt(0) ?? 0;
      return font.hasGlyphForCodePoint(code) ? letter : `[U+${code.toString(16).toUpperCase().padStart(4, "0")}]`;
    });
  const entry = (label: string, text: string | null | undefined) => {
    if (!text) return;
    pdf.fontSize(8).fillColor("#5b6673").text(printable(label));
    pdf.fontSize(10.5).fillColor("#1b222b").text(printable(text)).moveDown(0.6);
  };

  pdf.fontSize(9).fillColor("#5b6673").text("Record of a decision on a mould design");
  pdf.fontSize(22).fillColor(decision.decision === "approve" ? "#17753f" : "#9a5b00");
  pdf.text(title).moveDown(0.6);
  entry("Project", project);
  entry("Version", `${version.name}, named by ${version.by} on ${utc(version.at)}`);
  entry("SHA-256 of that version", decision.hash);
  entry("Decided by", decision.name);
  entry("Through the link made for", decision.party);
  entry("On", utc(decision.at));
  entry("Note", decision.note);
  if (decision.imported) entry("Origin", "Imported with a project file. This server did not witness the decision.");
  if (product) {
    const size = product.size.map((mm) => formatNumber(mm, 1)).join(" × ");
    entry("Product", `${product.plastic}, ${size} mm, ${formatNumber(product.mass, 1)} g`);
  }
  if (findings.length > 0) pdf.moveDown(0.5).fontSize(13).text("Mouldability findings").moveDown(0.4);
  for (const { title, grade, message } of findings) entry(`${title}: ${GRADES[grade]}`, message);
  pdf.moveDown().fontSize(8).fillColor("#5b6673");
  pdf.text(`Record ${decision.id}. It holds for the version with this hash only. The name is as its giver typed it.`);
  pdf.end();
  return buffer(pdf);
}
