import { expect } from "@playwright/test";
import { pickWith } from "./pointing.ts";

/** On the top, over the catch, whichever way round the housing stands. */
const OVER_THE_CATCH = [
  [-12, 22, 24],
  [12, -22, 24],
];

export async function undercutWishes(owner, colleague) {
  const group = (name) => colleague.page.getByRole("group", { name, exact: true });
  const undone = async () => {
    await owner.settled();
    await owner.button("Undo").click();
    await expect(group("Undercut")).toHaveCount(0);
    await expect(group("Lifter 1")).toBeVisible();
    await owner.settled();
  };
  await pickWith(owner, "Strip an undercut", OVER_THE_CATCH);
  await expect(colleague.page.getByText(/Undercut cannot be stripped: its ledge is too square/)).toBeVisible();
  await undone();

  await pickWith(owner, "Use a loose insert", OVER_THE_CATCH);
  await expect(group("Loose insert 1")).toBeVisible();
  await expect(group("Lifter 1")).toHaveCount(0);
  await undone();
}
