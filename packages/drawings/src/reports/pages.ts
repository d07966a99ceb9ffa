import { buffer } from "node:stream/consumers";
import { plainFace } from "../text/fonts.ts";
import { oneLine, widthOf, wrapped } from "../text/runs.ts";
import { printLine } from "../writers/pdf.ts";

export const INKS = {
  plain: "#1b222b",
  quiet: "#5b6673",
  rule: "#d5d9de",
  bad: "#b3261e",
  warn: "#9a5b00",
  good: "#17753f",
};

const MARGIN = 56;
/** Of a line, in capitals' heights. */
const LEADING = 1.8;

/** A report on A4, written from top to bottom. Lengths are points, and a text's `size` is the height of a capital. */
export class Pages {
  readonly left = MARGIN;
  readonly width: number;
  y = MARGIN;

  private constructor(readonly pdf: PDFKit.PDFDocument) {
    this.width = pdf.page.width - 2 * MARGIN;
  }

  static async open(title: string, date = new Date(0)): Promise<Pages> {
    // Loaded on demand, since it is slow to load.
    const { default: PDFDocument } = await import("pdfkit");
    const info = { Title: oneLine(title), Creator: "Toolroom", CreationDate: date };
    return new Pages(new PDFDocument({ size: "A4", margin: 0, font: plainFace().path, info }));
  }

  /** Turns the page unless so much is left of it. */
  need(height: number): void {
    if (this.y + height <= this.pdf.page.height - MARGIN) return;
    this.pdf.addPage();
    this.y = MARGIN;
  }

  /** A paragraph. `after` is the room that follows. */
  print(text: string, size: number, ink: string, after: number): void {
    for (const line of wrapped(text, size, this.width)) {
      this.need(2 * size);
      this.y += LEADING * size;
      this.label(line, this.left, this.y, size, ink);
    }
    this.y += after;
  }

  /** One line on a baseline, anywhere. `align` is the share of it that lies before `x`. */
  label(line: string, x: number, y: number, size: number, ink = INKS.plain, align = 0): void {
    printLine(this.pdf.fillColor(ink), line, x - align * widthOf(line, size), y, size);
  }

  /** Ruled rows within a part of the page's width. The first column is on the left, and the others are on the right. */
  table(rows: string[][], size: number, left = this.left, width = this.width, column = 80): void {
    for (const [name, ...values] of rows) {
      this.need(2.2 * size);
      this.y += 2.2 * size;
      const base = this.y - 0.6 * size;
      this.label(name, left, base, size, INKS.quiet);
      for (const [i, text] of values.toReversed().entries())
        this.label(text.trim(), left + width - i * column, base, size, INKS.plain, 1);
      this.line(
        [
          [left, this.y],
          [left + width, this.y],
        ],
        0.4,
        INKS.rule,
      );
    }
  }

  line([first, ...rest]: [number, number][], width: number, ink: string): void {
    this.pdf.moveTo(...first);
    for (const point of rest) this.pdf.lineTo(...point);
    this.pdf.lineWidth(width).lineJoin("round").lineCap("round").stroke(ink);
  }

  close(): Promise<Uint8Array> {
    this.pdf.end();
    return buffer(this.pdf);
  }
}
