import { expect } from "@playwright/test";
import { cross, dot, normalize, subtract } from "@toolroom/model";
import { VIEWS } from "../../apps/web/src/view/camera.ts";

const SIZE = [40, 50, 24];
const RIGHT = normalize(cross([0, 0, 1], VIEWS.iso));
const UP = normalize(cross(VIEWS.iso, RIGHT));

export const PICKED = (r, g, b) => b > 235 && r < 60 && g < 135;
export const OFFERED = (r, g, b) => r > 220 && b - g > 40;

const sights = new WeakMap();

/** Where the housing's middle is on the page, and the pixels in a millimetre. */
async function measure(person) {
  const overlays = person.canvas.locator("xpath=following-sibling::*");
  const show = (visibility) =>
    overlays.evaluateAll((all, value) => all.map(({ style }) => style.setProperty("visibility", value)), visibility);
  await show("hidden");
  const { found } = await person.pixels((...rgb) => Math.max(...rgb) - Math.min(...rgb) > 40);
  await show("");
  const [[left, right], [top, bottom]] = ["x", "y"].map((key) =>
    [Math.min, Math.max].map((end) => found.reduce((most, pixel) => end(most, pixel[key]), found[0][key])),
  );
  return { x: (left + right) / 2, y: (top + bottom) / 2, scale: (right - left) / dot(SIZE, RIGHT.map(Math.abs)) };
}

/**
 * Once a pick tool shows the housing alone, looks at it from +X, −Y and above, and gives a function that finds a point of
 * it on the page. The proposal may have given it half a turn, which changes none of its outer walls or holes.
 */
export async function sighted(person) {
  await expect(person.readout("Probe")).toBeVisible();
  if (!sights.has(person)) await person.page.keyboard.press("p");
  await person.page.keyboard.press("0");
  // The view is lower while there are more findings under it.
  const [known, { height }] = [sights.get(person) ?? {}, await person.canvas.boundingBox()];
  known[height] ??= await measure(person);
  sights.set(person, known);
  const { x, y, scale } = known[height];
  return (at) => {
    const offset = subtract(at, [0, 0, SIZE[2] / 2]);
    return [x + scale * dot(offset, RIGHT), y - scale * dot(offset, UP)];
  };
}

/** Presses a pick tool's button, clicks these points of the housing, and finishes. */
export async function pickWith(person, button, points) {
  await person.button(button).click();
  const pixelOf = await sighted(person);
  for (const [i, at] of points.entries()) {
    await person.page.mouse.click(...pixelOf(at));
    await expect(person.page.getByText(`${i + 1} picked`)).toBeVisible();
  }
  await person.button("Done").click();
}
