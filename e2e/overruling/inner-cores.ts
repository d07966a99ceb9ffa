import { expect } from "@playwright/test";
import { pickWith } from "./pointing.ts";

/** The housing has no bore, so the choice is stored and shared, and the checks say that it cannot be met. */
export async function innerCore(owner, colleague) {
  await pickWith(owner, "Choose a collapsing core", [[4, 9, 23]]);
  const entry = colleague.page.getByRole("group", { name: "Inner core", exact: true });
  await expect(entry.getByLabel("Freed by")).toHaveValue("collapsing");
  await owner.settled();
  await owner.tab("Checks").click();
  await expect(owner.page.getByText(/Inner core: no core can collapse there/).first()).toBeVisible();
  await owner.button("Undo").click();
  await expect(entry).toHaveCount(0);
}
