import { expect } from "@playwright/test";
import { PLASTIC } from "../editor.ts";

export async function shortTravel(owner, colleague) {
  const pinLength = colleague.page
    .getByRole("group", { name: "Slide 1 head" })
    .getByRole("status", { name: "Pin length" });
  await expect(colleague.page.getByRole("group", { name: "Lifter 1" })).toBeVisible();
  const before = await pinLength.innerText();
  await owner.type("Travel", "1");
  await expect(pinLength).not.toHaveText(before);
  await expect(colleague.page.getByText(/Slide 1 head still holds the product/)).toBeVisible();
  await owner.button("Undo").click();
  await expect(pinLength).toHaveText(before);
  await expect(colleague.page.getByText(/still holds the product/)).toHaveCount(0);
}

export async function cutSubInsert(owner, colleague) {
  const entry = colleague.page.getByRole("group", { name: "Sub-insert" });
  await owner.button("Cut a core sub-insert").click();
  await owner.clickOn(PLASTIC);
  await expect(entry).toBeVisible();
  await owner.settled();
  await owner.tab("BOM").click();
  await expect(owner.page.getByRole("cell", { name: "Sub-insert" })).toBeVisible();
  await owner.tab("Checks").click();
  await owner.button("Undo").click();
  await expect(entry).toHaveCount(0);
}
