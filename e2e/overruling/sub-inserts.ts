import { expect } from "@playwright/test";
import { PLASTIC } from "../editor.ts";
import { PICKED } from "./pointing.ts";

export async function sketchedSubInsert(owner, colleague) {
  const { page } = owner;
  await owner.button("Sketch a core sub-insert").click();
  await expect.poll(() => owner.count(PLASTIC)).toBeGreaterThan(200);
  const { found } = await owner.pixels(PLASTIC);
  const corners = [({ x }) => x, ({ x }) => -x, ({ y }) => y].map(
    (key) => found.toSorted((a, b) => key(a) - key(b))[found.length >> 4],
  );
  for (const { x, y } of corners) await page.mouse.click(x, y);
  await expect.poll(() => owner.count(PICKED)).toBeGreaterThan(20);
  await owner.button("Done").click();
  await expect(colleague.page.getByRole("group", { name: "Sub-insert", exact: true })).toBeVisible();
  await owner.settled();
  await owner.tab("BOM").click();
  await expect(page.getByRole("cell", { name: "Sub-insert", exact: true })).toBeVisible();
  await owner.button("Undo").click();
  await expect(colleague.page.getByText("Sub-insert", { exact: true })).toHaveCount(0);
}
