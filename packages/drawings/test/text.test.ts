import { describe, expect, test } from "vitest";
import { writeDxf, writePdf, writeSvg } from "../src/index.ts";
import { lettering } from "../src/marks/basic.ts";
import { runsOf, shortened, widthOf, wrapped } from "../src/text/runs.ts";

const NAMES = {
  Chinese: "型芯镶件 模仁",
  Japanese: "可動側コア入れ子",
  Korean: "코어 인서트",
  Russian: "Плита матрицы",
  Greek: "Πλάκα",
  Vietnamese: "Tấm khuôn dưới",
  Arabic: "لوحة القالب",
  Hebrew: "לוח תבנית",
  Hindi: "साँचा प्लेट",
  Tamil: "அச்சுத் தட்டு",
  Bengali: "ছাঁচের প্লেট",
  Thai: "แผ่นแม่พิมพ์",
  Amharic: "ሻጋታ",
  Cherokee: "ᏣᎳᎩ",
};

test.each(Object.entries(NAMES))("%s has a glyph for every letter", (_, name) => {
  const runs = runsOf(name);
  expect([...runs.map(({ text }) => text).join("")].sort()).toEqual([...name].sort());
  for (const { text, face } of runs) expect(face.font.layout(text).glyphs.map(({ id }) => id)).not.toContain(0);
});

test("right-to-left words run backwards around their figures and brackets, and Arabic letters join", () => {
  expect(runsOf("לוח (12) א").map(({ text }) => text)).toEqual(["א", " ", "(", "12", ")", " ", "לוח"]);
  const [{ face, text }] = runsOf("ببب");
  expect(new Set(face.font.layout(text).glyphs.map(({ id }) => id)).size).toBe(3);
});

test("a sign that no font has is spelled out, not lost", () => {
  expect(runsOf("A\u{10FFFD}").map(({ text }) => text)).toEqual(["A[U+10FFFD]"]);
});

test("long text is wrapped whole, or shortened with an ellipsis", () => {
  const text = `${"Polish along the draw. ".repeat(6)}${"型".repeat(60)}`;
  const lines = wrapped(text, 2, 50);
  expect(Math.max(...lines.map((line) => widthOf(line, 2)))).toBeLessThanOrEqual(50);
  expect(lines.join("").replaceAll(" ", "")).toBe(text.replaceAll(" ", ""));
  expect(shortened(text, 2, 30)).toMatch(/^Polish along .*…$/);
  expect(widthOf(shortened(text, 2, 30), 2)).toBeLessThanOrEqual(30);
});

describe("users' text stays text", () => {
  const drawingOf = (...texts) => ({
    ...{ title: texts[0], paper: "A3", scale: 0.5 },
    sheets: [[{ origin: [50, 50], marks: texts.map((text, i) => lettering("notes", text, [0, 10 * i])) }]],
  });

  test("in SVG, which carries the shapes of letters that a reader may lack", () => {
    const svg = writeSvg(drawingOf('<b a="1">x</b> & \u0000', NAMES.Chinese));
    expect(svg).not.toContain("<b ");
    expect(svg).toContain("&#60;b a=&#34;1&#34;&#62;x&#60;/b&#62; &#38;  </text>");
    expect(svg).toMatch(/<path stroke="none" d="M[^"]{1000,}"\/><text [^>]*>型芯镶件 模仁</);
  });

  test("in DXF, where a line break would end the entity", () => {
    const lines = writeDxf(drawingOf("a\n0\nEOF", "%%c^J\\U+0041", NAMES.Russian)).split("\n");
    expect(lines.filter((line) => line === "EOF")).toHaveLength(1);
    expect(lines).toEqual(expect.arrayContaining(["a 0 EOF", "%%%%%%c^ J\\U+005CU+0041", NAMES.Russian]));
  });

  test("in PDF, with each font embedded, and the same bytes every time", async () => {
    const drawing = drawingOf("a) Tj (", NAMES.Chinese, NAMES.Korean, NAMES.Hindi);
    const [first, second] = [await writePdf([drawing], "Test"), await writePdf([drawing], "Test")];
    expect(Buffer.from(first).equals(second)).toBe(true);
    expect(
      Buffer.from(first)
        .toString("latin1")
        .match(/\/FontFile[23] /g),
    ).toHaveLength(4);
  });
});
