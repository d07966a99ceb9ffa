import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { KEYWORDS, WORDS } from "@toolroom/surfaces/text";

const NAME = /^[\p{L}_][\p{L}\p{M}\d_]*/u;
const OPENERS = ["define", "macro", "for", "if"];

interface Place {
  /** Blocks and brackets that are open. */
  depth: number;
  /** Whether the next name is that of a definition or a macro. */
  isHeading: boolean;
}

const language = StreamLanguage.define<Place>({
  name: "shape",
  startState: () => ({ depth: 0, isHeading: false }),
  token(stream, place) {
    if (stream.eatSpace()) return null;
    if (stream.match(/^#.*/)) return "comment";
    if (stream.match(/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i)) return "number";
    if (!stream.match(NAME)) {
      const sign = stream.next();
      place.depth = Math.max(0, place.depth + Number(sign === "(") - Number(sign === ")"));
      return null;
    }
    const word = stream.current();
    const { isHeading } = place;
    place.isHeading = word === "define" || word === "macro";
    if (word === "define" || word === "macro") place.depth = 0;
    place.depth = Math.max(0, place.depth + Number(OPENERS.includes(word)) - Number(word === "end"));
    if (KEYWORDS.includes(word) && !stream.match("::", false)) return "keyword";
    if (WORDS.some((each) => each === word)) return "atom";
    if (isHeading) return "heading";
    return stream.match(/^\s*\(/, false) ? "variableName.function" : "variableName";
  },
  indent: ({ depth }, line, { unit }) => unit * Math.max(0, depth - Number(/^\s*(end|else)\b/.test(line))),
  languageData: { commentTokens: { line: "#" }, indentOnInput: /^\s*(end|else)$/, closeBrackets: { brackets: ["("] } },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--color-quiet)", fontStyle: "italic" },
  { tag: tags.keyword, color: "var(--color-keyword)", fontWeight: "600" },
  { tag: tags.heading, fontWeight: "700" },
  { tag: [tags.number, tags.atom], color: "var(--color-warn)" },
  { tag: tags.function(tags.variableName), color: "var(--color-accent)" },
]);

export const shapeLanguage: Extension = [language, syntaxHighlighting(colours)];
