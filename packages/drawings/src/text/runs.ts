import { CAP_HEIGHT } from "@toolroom/model";
import { resultKind, threadCache } from "@toolroom/model/cache";
import bidiFactory from "bidi-js";
import { faceFor, plainFace, type Typeface } from "./fonts.ts";

/** A stretch of a line in one font and one direction. `width` is in units of the font's size. */
export interface Run {
  text: string;
  face: Typeface;
  width: number;
}

const bidi = bidiFactory();
const clusters = new Intl.Segmenter("en", { granularity: "grapheme" });

/** Needs only the plain font, read from left to right. */
export const isPlain = (text: string): boolean => /^[ -~\u00a0-\u00ac\u00ae-\u017f\u2013-\u2026\u2212]*$/.test(text);

/** Without what would break a line or a file. */
export const oneLine = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu, " ").normalize();

/** A letter that no font has would print as an empty box, and lose part of a name. */
const spelledOut = (cluster: string) =>
  [...cluster].map((letter) => `[U+${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`).join("");

/**
 * The shaper turns a run round whenever it finds a right-to-left script in it, digits included, and mirrors nothing.
 * So there only letters share a run, and each other sign is one of its own.
 */
function piecesOf(text: string): Omit<Run, "width">[] {
  const embedding = bidi.getEmbeddingLevels(text);
  const places: number[] = [];
  for (const [place, index] of bidi.getReorderedIndices(text, embedding).entries()) places[index] = place;
  const pieces: (Omit<Run, "width"> & { place: number; group?: number })[] = [];
  for (const { segment, index } of clusters.segment(text)) {
    if (/^\p{Bidi_Control}+$/u.test(segment)) continue;
    const [level, found] = [embedding.levels[index], faceFor(segment)];
    const [face, isBackward] = [found ?? plainFace(), level % 2 === 1];
    const isAlone = !/\p{L}/u.test(segment) && (isBackward || /[\p{sc=Arabic}\p{sc=Hebrew}]/u.test(segment));
    const shown = found ? (isBackward && bidi.getMirroredCharacter(segment)) || segment : spelledOut(segment);
    const last = pieces.at(-1);
    if (!isAlone && last?.group === level && last.face === face) last.text += shown;
    else pieces.push({ text: shown, face, place: places[index], group: isAlone ? undefined : level });
  }
  return pieces.sort((a, b) => a.place - b.place);
}

/** Their fonts are not theirs to count. */
const RUNS = resultKind<Run[]>({ bytesOf: (runs) => 150 * runs.length });

/** One line of text, from left to right. */
export const runsOf = (line: string): Run[] =>
  threadCache.get(RUNS, line, () =>
    (isPlain(line) ? [{ text: line, face: plainFace() }] : piecesOf(line)).map(({ text, face }) => ({
      text,
      face,
      width: face.font.layout(text).advanceWidth / face.font.unitsPerEm,
    })),
  );

/** `size` is the height of a capital. */
export const widthOf = (line: string, size: number): number =>
  (runsOf(line).reduce((sum, { width }) => sum + width, 0) * size) / CAP_HEIGHT;

/** Shortened with an ellipsis if it is too wide. */
export function shortened(line: string, size: number, width: number): string {
  if (widthOf(line, size) <= width + 1e-6) return line;
  const letters = Array.from(clusters.segment(line), ({ segment }) => segment);
  let [fits, over] = [0, letters.length];
  const cut = (count: number) => `${letters.slice(0, count).join("").trimEnd()}…`;
  while (over - fits > 1) {
    const middle = (fits + over) >> 1;
    if (widthOf(cut(middle), size) <= width) fits = middle;
    else over = middle;
  }
  return cut(fits);
}

/** Lines no wider than `width`, broken at spaces where there are any. */
export function wrapped(text: string, size: number, width: number): string[] {
  return text.split(/\r\n?|\n/).flatMap((paragraph) => {
    const lines = [""];
    const words = oneLine(paragraph).split(/(?<= )/);
    const pieces = words.flatMap((word) =>
      widthOf(word, size) > width ? Array.from(clusters.segment(word), ({ segment }) => segment) : word,
    );
    for (const piece of pieces) {
      const longer = lines[lines.length - 1] + piece;
      if (longer === piece || widthOf(longer.trimEnd(), size) <= width) lines[lines.length - 1] = longer;
      else lines.push(piece);
    }
    return lines.map((line) => line.trimEnd());
  });
}
