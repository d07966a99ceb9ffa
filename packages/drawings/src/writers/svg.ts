import {
  CAP_HEIGHT,
  type Drawing,
  formatNumber,
  LAYERS,
  type Lettering,
  type Mark,
  PAPERS,
  type Pen,
  pathOf,
} from "@toolroom/model";
import { isPlain, oneLine, runsOf } from "../text/runs.ts";
import { marksOn } from "./marks.ts";

const FONTS = "'DejaVu Sans Condensed', 'Arial Narrow', Arial, sans-serif";
const GAP = 10;

const escaped = (text: string) => oneLine(text).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** The letters' own shapes, since whoever opens the file may have no font for them. */
function outlines({ text, size }: Lettering): string {
  let x = 0;
  const paths = runsOf(text).flatMap(({ text, face: { font } }) => {
    const unit = size / CAP_HEIGHT / font.unitsPerEm;
    const { glyphs, positions } = font.layout(text);
    return glyphs.map(({ path }, i) => {
      const { xAdvance, xOffset, yOffset } = positions[i];
      const placed = path.scale(unit, -unit).translate(x + xOffset * unit, -yOffset * unit);
      x += xAdvance * unit;
      return placed.toSVG();
    });
  });
  return `<path stroke="none" d="${paths.join("")}"/>`;
}

function element(mark: Mark): string {
  if (mark.kind === "fill") return `<path stroke="none" fill-rule="evenodd" d="${pathOf(mark)}"/>`;
  if (mark.kind === "arc" && mark.to - mark.from === 360) {
    const [x, y, r] = [mark.centre[0], -mark.centre[1], mark.radius].map((mm) => formatNumber(mm));
    return `<circle fill="none" cx="${x}" cy="${y}" r="${r}"/>`;
  }
  if (mark.kind !== "text") return `<path fill="none" d="${pathOf(mark)}"/>`;
  const [x, y, turn, em, width] = [mark.at[0], -mark.at[1], -mark.angle, mark.size / CAP_HEIGHT, mark.width].map((mm) =>
    formatNumber(mm),
  );
  const transform = `transform="translate(${x} ${y})${turn === "0" ? "" : ` rotate(${turn})`}"`;
  const text = (more: string) =>
    `<text ${more} stroke="none" font-size="${em}" textLength="${width}" lengthAdjust="spacingAndGlyphs">${escaped(mark.text)}</text>`;
  return isPlain(mark.text) ? text(transform) : `<g ${transform}>${outlines(mark)}${text('fill-opacity="0"')}</g>`;
}

/** The sheets one under another, in millimetres, with a group for each layer. */
export function writeSvg({ title, paper, sheets }: Drawing): string {
  const [width, height] = PAPERS[paper];
  const all = sheets.length * (height + GAP) - GAP;
  const pages = sheets.flatMap((sheet, i) => [
    `<g transform="translate(0 ${i * (height + GAP) + height})">`,
    `<rect y="${-height}" width="${width}" height="${height}" fill="#fff"/>`,
    ...marksOn(sheet).flatMap(([layer, marks]) => {
      const { colour, width, dashes }: Pen = LAYERS[layer];
      const stroke = dashes ? `stroke-dasharray="${dashes.join(" ")}"` : 'stroke-linecap="round"';
      return [
        `<g class="${layer}" fill="${colour}" stroke="${colour}" stroke-width="${width}" ${stroke}>`,
        ...marks.map(element),
        "</g>",
      ];
    }),
    "</g>",
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${all}mm" viewBox="0 0 ${width} ${all}" font-family="${FONTS}" stroke-linejoin="round" xml:space="preserve">`,
    `<title>${escaped(title)}</title>`,
    ...pages,
    "</svg>\n",
  ].join("\n");
}
