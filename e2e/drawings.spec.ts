import { expect } from "@playwright/test";
import { roundedBlockStep } from "../packages/brep/test/rounded-block.ts";
import { test } from "./editor.ts";

test("two people annotate drawings, which follow the design and download", async ({ arrive }) => {
  const [ann, ben] = [await arrive(), await arrive()];
  await ann.signUp("Ann");
  await ann.button(/New mould/).click();
  await ann.page
    .locator("input[type=file]")
    .setInputFiles({ name: "block.step", mimeType: "model/step", buffer: Buffer.from(await roundedBlockStep()) });
  await ann.choosePlastic();
  await ann.button("Design this mould").click();
  await expect(ann.row("Cavity insert")).toBeAttached();
  await ann.settled();
  await ben.page.goto(await ann.share("an edit"));
  await ben.settled();
  const figure = (person, name) => person.page.locator("main svg").getByRole("button", { name, exact: true });
  const drawn = (person) => expect(person.readout("Drawing state")).toHaveText("Up to date");
  for (const person of [ann, ben]) {
    await person.row("Ejector plate").click();
    await person.menu("Views", "Top");
    await person.command("drawings");
    await expect(person.page.getByLabel("Ejector plate drawing")).toContainText("Not approved");
  }
  const { page } = ann;

  await test.step("a dragged view moves for both, and undo puts it back", async () => {
    const left = async (person) => Math.round((await figure(person, "Top face").boundingBox()).x);
    const [before, box] = [await left(ben), await figure(ann, "Top face").boundingBox()];
    await page.mouse.move(box.x + 20, box.y + 20);
    await page.mouse.down();
    await page.mouse.move(box.x + 32, box.y + 20, { steps: 3 });
    await page.mouse.up();
    await expect.poll(() => left(ben)).toBe(before + 12);
    await drawn(ben);
    expect(await left(ben)).toBe(before + 12);
    await ann.button("Undo").click();
    await expect.poll(() => left(ben)).toBe(before);
    await drawn(ann);
  });

  await test.step("a dimension snaps to the corners of a section", async () => {
    const outline = await figure(ann, "Section A–A").locator('path[stroke-width="0.35"]').boundingBox();
    await ann.button("Dimension").click();
    const right = outline.x + outline.width;
    await page.mouse.click(right + 1, outline.y - 1);
    await page.mouse.click(right + 1, outline.y + outline.height + 1);
    await page.mouse.click(right + 18, outline.y + outline.height / 2);
    await expect(figure(ben, "Dimension")).toHaveText(/^\d+$/);
  });

  await test.step("its tolerance is kept when the next click is on a view", async () => {
    await ann.field("After the figure").fill("±0.02");
    await figure(ann, "Top face").click();
    await expect(figure(ben, "Dimension")).toHaveText(/^\d+ ?±0\.02$/);
    await ann.button("Undo").click();
    await expect(figure(ben, "Dimension")).toHaveText(/^\d+$/);
  });

  await test.step("and follows the plate when the other person thickens it", async () => {
    const thickness = Number(await figure(ben, "Dimension").textContent());
    await ben.button("Back to the mould").click();
    // The camera is as he left it.
    await expect(ben.page.locator("[data-face]")).toHaveCount(1);
    await ben.row("Ejector plate").click();
    await ben.type("Thickness", String(thickness + 2));
    await expect(figure(ann, "Dimension")).toHaveText(String(thickness + 2));
    await ben.step("Drawings").click();
  });

  await test.step("a note in any script, a view and a section reach the other person", async () => {
    await ann.button("Note").click();
    const sheet = await page.getByLabel("Ejector plate drawing").locator("rect").first().boundingBox();
    await page.mouse.click(sheet.x + 45, sheet.y + sheet.height - 30);
    await ann.field("Note's text").fill("顶针板 <b>grind</b> flat");
    await figure(ann, "Top face").click();
    await expect(figure(ben, "Note")).toHaveText("顶针板 <b>grind</b> flat");
    await ann.menu("View", "Isometric");
    await expect(figure(ben, "Isometric view")).toBeVisible();
    await drawn(ann);
    await ann.menu("Section", "Cut across");
    await figure(ann, "Top face").click();
    await expect(figure(ben, "Section C–C")).toBeVisible();
    await figure(ben, "Section C–C").press("Delete");
    await expect(figure(ann, "Section C–C")).toBeHidden();
  });

  await ann.audit();
  await ann.choice("Projection").selectOption("Third angle");
  const { name, text } = await ann.download("Download", "This drawing as DXF");
  expect(name).toBe("Ejector plate.dxf");
  expect(text.split("\n")).toEqual(expect.arrayContaining(["顶针板 <b>grind</b> flat", "Third angle", "CIRCLE"]));

  // The product's 3 mm, with the 0.5 % that ABS shrinks by.
  const RADIUS = 3.015;

  await test.step("a radius of the impression is dimensioned for both, and undone", async () => {
    for (const person of [ann, ben]) await person.button("Cavity insert").click();
    await expect(page.getByLabel("Cavity insert drawing")).toBeVisible();
    const middleOfArc = () =>
      figure(ann, "Bottom face")
        .locator('path[stroke-width="0.35"]')
        .evaluate((path: SVGPathElement, radius) => {
          const arcs = [...path.getAttribute("d").matchAll(/A(\S+) \S+ 0 0 0 (\S+) ([^A]+)A/g)];
          const [, , x, y] = arcs.find(([, drawn]) => [1, 2].includes(Number(drawn) / radius));
          return new DOMPoint(Number(x), Number(y)).matrixTransform(path.getScreenCTM()).toJSON();
        }, RADIUS);
    const { x, y } = await middleOfArc();
    await page.mouse.move(x, y);
    await page.mouse.wheel(0, -700);
    await ann.button("Dimension").click();
    await page.mouse.click(x, y);
    await page.mouse.click(x + 40, y - 40);
    await expect(figure(ben, "Dimension")).toHaveText(`R${RADIUS}`);
    await ann.button("Undo").click();
    await expect(figure(ben, "Dimension")).toBeHidden();
  });

  await test.step("and measured in the 3D view", async () => {
    await ann.button("Back to the mould").click();
    await ann.row("Cavity insert").click();
    await ann.button("Isolate").click();
    await ann.menu("Views", "Bottom");
    await ann.command("measure");
    const { x, y, width, height } = await ann.canvas.boundingBox();
    // From the middle towards a corner of the impression.
    const moveTo = (dx) => page.mouse.move(x + width / 2 + dx, y + height / 2 + 1.45 * dx);
    await moveTo(40);
    await expect(ann.readout("Measurement")).not.toContainText("On facets");
    const offered = page.locator("svg text", { hasText: `R${RADIUS}` });
    for (let dx = 40; dx < 120 && !(await offered.isVisible()); dx += 4) await moveTo(dx);
    await page.mouse.down();
    await page.mouse.up();
    await expect(ann.readout("Measurement")).toContainText(`Radius ${RADIUS} mm`);
  });
});
