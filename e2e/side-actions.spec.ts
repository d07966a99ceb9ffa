import { expect } from "@playwright/test";
import { writeStl } from "@toolroom/formats";
import { loadKernel } from "@toolroom/geometry";
import { model } from "../packages/moulding/test/split/products.ts";
import { PLASTIC, SMALL, test } from "./editor.ts";

/** An open box with upright walls, a window, a catch and holes in its top. */
const housing = () =>
  model((solids) =>
    solids
      .difference([
        solids.cube([40, 50, 24]).translate([-20, -25, 0]),
        solids.cube([36, 46, 22]).translate([-18, -23, 0]),
        solids.cube([6, 10, 5]).translate([-22, 0, 7]),
        ...[-12, 0, 12]
          .flatMap((x) => [-18, -6, 6, 18].map((y) => solids.cylinder(30, 2, 2, 16).translate([x, y, 0])))
          .slice(4),
      ])
      .add(solids.cube([8, 2.2, 2]).translate([-16, 21.8, 2])),
  );

test("side actions and changes to the split are made, seen by a colleague and undone", async ({ arrive }) => {
  await loadKernel();
  const owner = await arrive();
  const colleague = await arrive(SMALL);
  await owner.signUp("Owner");
  await owner.button(/New mould/).click();
  await owner.page
    .locator("input[type=file]")
    .setInputFiles({ name: "housing.stl", mimeType: "model/stl", buffer: Buffer.from(writeStl(housing())) });
  await owner.choosePlastic();
  await owner.button("Design this mould").first().click();
  await expect(owner.step("Ejection")).toContainText("pins");
  await owner.settled();
  await colleague.page.goto(await owner.share("an edit"));
  for (const person of [owner, colleague]) await person.step("Parting").click();
  await colleague.settled();
  const inSlide = (person) => person.page.getByRole("group", { name: "Slide 1 head" });
  const pinLength = (person) => inSlide(person).getByRole("status", { name: "Pin length" });

  await test.step("too short a travel is an error for both, until it is undone", async () => {
    await expect(colleague.page.getByRole("group", { name: "Lifter 1" })).toBeVisible();
    const before = await pinLength(colleague).innerText();
    await owner.type("Travel", "1");
    await expect(pinLength(colleague)).not.toHaveText(before);
    await expect(colleague.page.getByText(/Slide 1 head still holds the product/)).toBeVisible();
    await owner.button("Undo").click();
    await expect(pinLength(colleague)).toHaveText(before);
    await expect(colleague.page.getByText(/still holds the product/)).toHaveCount(0);
  });

  await test.step("a shut-off moves, and its side can be chosen", async () => {
    await owner.button("Move a shut-off").click();
    await owner.clickOn(PLASTIC);
    await expect(colleague.choice("Formed by")).toHaveValue("cavity");
    await colleague.choice("Formed by").selectOption("core");
    await expect(owner.choice("Formed by")).toHaveValue("core");
    await owner.button("Remove Shut-off").click();
  });

  await test.step("a sub-insert is cut out of the core", async () => {
    await owner.button("Cut a core sub-insert").click();
    await owner.clickOn(PLASTIC);
    await expect(colleague.page.getByRole("group", { name: "Sub-insert" })).toBeVisible();
    await owner.settled();
    await owner.tab("BOM").click();
    await expect(owner.page.getByRole("cell", { name: "Sub-insert" })).toBeVisible();
  });
});
