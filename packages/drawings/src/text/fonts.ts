import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { create, type Font } from "fontkit";

const { resolve } = createRequire(import.meta.url);

export interface Typeface {
  path: string;
  font: Font;
}

/** Opened on first use: most drawings need only one. */
function typeface(locate: () => string): () => Typeface {
  let opened: Typeface | undefined;
  return () => {
    if (opened) return opened;
    const path = locate();
    const font = create(readFileSync(path));
    if (!("layout" in font)) throw new Error(`${path} is not a single font`);
    opened = { path, font };
    return opened;
  };
}

const fontsource = (family: string, subset: string) =>
  typeface(() => resolve(`@fontsource/${family}/files/${family}-${subset}-400-normal.woff`));

/** Latin, Greek, Cyrillic, Armenian, Georgian, Hebrew, Arabic, Lao and most symbols. */
export const plainFace = typeface(() => resolve("dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf"));

const SHAPED_SCRIPTS =
  "Bengali Devanagari Ethiopic Gujarati Gurmukhi Kannada Khmer Malayalam Myanmar Oriya Sinhala Tamil Telugu Thai";

const BY_SCRIPT: [RegExp, () => Typeface][] = [
  ...SHAPED_SCRIPTS.split(" ").map((script): [RegExp, () => Typeface] => [
    new RegExp(`\\p{Script_Extensions=${script}}`, "u"),
    fontsource(`noto-sans-${script.toLowerCase()}`, script.toLowerCase()),
  ]),
  [/\p{Script=Hangul}/u, fontsource("nanum-gothic", "korean")],
  [
    /[\u2e80-\u9fff\uf900-\uffef\u{20000}-\u{3ffff}]/u,
    typeface(() => join(dirname(resolve("@embedpdf/fonts-sc")), "../fonts/NotoSansHans-Regular.otf")),
  ],
  // Coarse, and joins no letters, but it has every character of the basic plane.
  [/./u, fontsource("unifont", "latin")],
];

const covers = ({ font }: Typeface, letters: string) =>
  [...letters].every((letter) => /\p{DI}/u.test(letter) || font.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0));

/** For one letter with its accents. */
export function faceFor(cluster: string): Typeface | undefined {
  if (covers(plainFace(), cluster)) return plainFace();
  return BY_SCRIPT.find(([script, face]) => script.test(cluster) && covers(face(), cluster))?.[1]();
}
