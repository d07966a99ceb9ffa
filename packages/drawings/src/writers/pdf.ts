import { buffer } from "node:stream/consumers";
import { CAP_HEIGHT, type Drawing, LAYERS, type Mark, PAPERS, type Pen, pathOf } from "@toolroom/model";
import { plainFace } from "../text/fonts.ts";
import { oneLine, runsOf } from "../text/runs.ts";
import { marksOn } from "./marks.ts";

const POINTS_PER_MM = 72 / 25.4;

/** One line in any script, from the start of its baseline. `size` is the height of a capital. */
export function printLine(pdf: PDFKit.PDFDocument, line: string, left: number, y: number, size: number): void {
  const em = size / CAP_HEIGHT;
  let x = left;
  for (const { text, face, width } of runsOf(oneLine(line))) {
    // With features given, the run is shaped whole rather than word by word.
    pdf.font(face.path).fontSize(em).text(text, x, y, { baseline: "alphabetic", lineBreak: false, features: [] });
    x += width * em;
  }
}

function draw(pdf: PDFKit.PDFDocument, marks: Mark[], { colour, width, dashes }: Pen): void {
  pdf.save().fillColor(colour).strokeColor(colour).lineWidth(width).lineJoin("round");
  // The typings lack the form of `dash` that takes a pattern.
  if (dashes) pdf.addContent(`[${dashes.join(" ")}] 0 d`);
  else pdf.lineCap("round");
  for (const mark of marks) {
    if (mark.kind === "fill") pdf.path(pathOf(mark)).fill("even-odd");
    else if (mark.kind !== "text") pdf.path(pathOf(mark)).stroke();
    else {
      pdf.save().translate(mark.at[0], -mark.at[1]).rotate(-mark.angle);
      printLine(pdf, mark.text, 0, 0, mark.size);
      pdf.restore();
    }
  }
  pdf.restore();
}

/** A page for each sheet, at its true size, with the fonts embedded. The same drawing gives the same bytes. */
export async function writePdf(drawings: Drawing[], title: string, date = new Date(0)): Promise<Uint8Array> {
  // Loaded on demand, since it is slow to load.
  const { default: PDFDocument } = await import("pdfkit");
  const info = { Title: oneLine(title), Creator: "Toolroom", CreationDate: date };
  const pdf = new PDFDocument({ autoFirstPage: false, font: plainFace().path, info });
  for (const drawing of drawings)
    for (const [i, sheet] of drawing.sheets.entries()) {
      const [width, height] = PAPERS[drawing.paper];
      pdf.addPage({ size: [width * POINTS_PER_MM, height * POINTS_PER_MM], margin: 0 });
      if (i === 0 && drawings.length > 1) pdf.outline.addItem(oneLine(drawing.title));
      pdf.scale(POINTS_PER_MM).translate(0, height);
      for (const [layer, marks] of marksOn(sheet)) draw(pdf, marks, LAYERS[layer]);
    }
  pdf.end();
  return buffer(pdf);
}
