import { expect } from "@playwright/test";
import { CLAMP_TOP, SMALL, test } from "./editor.ts";

test("typed text, running exports and a demoted editor's edits are not lost, and a member's links end with them", async ({
  arrive,
}) => {
  const [ada, bo] = [await arrive(SMALL), await arrive(SMALL)];
  await ada.signUp("Ada");
  await ada.button("People").click();
  await ada.button("Create an invitation").click();
  await bo.signUp("Bo", await ada.field("Invitation address").inputValue());
  await bo.button(/New mould/).click();
  await bo.button("Or start from a bare mould base").click();
  await bo.step("Base").click();
  await bo.settled();

  await test.step("a field that leaves the page without a blur commits its text, or says why not", async () => {
    await bo.field("A plate").fill("66");
    await bo.step("Estimate").dispatchEvent("click");
    await bo.step("Base").click();
    await expect(bo.field("A plate")).toHaveValue("66");
    await bo.field("A plate").fill("66 +");
    await bo.step("Review").click();
    await expect(bo.alert('A plate is unchanged, since "66 +" was refused')).toBeVisible();
    await bo.button("Dismiss").click();
  });

  await test.step("a second export leaves the first running", async () => {
    const first = [];
    await bo.page.route("**/model?format=3mf*", (route) => first.push(route));
    await bo.menu("Export", "Whole mould as 3MF");
    expect((await bo.download("Export", "Whole mould as GLB")).name).toMatch(/\.glb$/);
    const late = bo.page.waitForEvent("download");
    await first[0].continue();
    expect((await late).suggestedFilename()).toMatch(/\.3mf$/);
  });

  await test.step("edits that a demotion overtook are told, kept, and added only when asked", async () => {
    await ada.page.reload();
    await ada.button("People").click();
    const makeBo = (role) =>
      Promise.all([ada.page.waitForResponse("**/members/*"), ada.choice("Role of Bo").selectOption(role)]);
    await bo.step("Base").click();
    await bo.page.context().setOffline(true);
    await bo.type("A plate", "76");
    await expect(bo.readout("Save state")).toHaveText("Offline: kept on this device");
    const demote = () => ada.choice("Role of Bo").selectOption("view");
    expect(await ada.asked("dismiss", demote)).toBe("Make Bo a viewer? The links that they made will be revoked.");
    await expect(ada.choice("Role of Bo")).toHaveValue("edit");
    await ada.asked("accept", () => makeBo("view"));
    await bo.page.context().setOffline(false);
    const held = bo.alert("These edits of yours are not in the design");
    await expect(held).toContainText("A plate 66 → 76");
    await expect(bo.readout("Save state")).toHaveText("View only");

    await makeBo("edit");
    await expect(bo.button("Add them to the design")).toBeVisible();
    await bo.settled();
    await bo.step("Base").click();
    await expect(bo.field("A plate")).toHaveValue("66");
    await bo.button("Add them to the design").click();
    await expect(bo.field("A plate")).toHaveValue("76");
    await expect(held).toBeHidden();
    await bo.settled();
    await bo.button("Undo").click();
    await expect(bo.field("A plate")).toHaveValue("66");
  });

  const viewer = await arrive(SMALL);

  await test.step("a link near its last day is renewed; with no downloads, it shows a coarsened mould", async () => {
    const inDays = (days) => new Date(Date.now() + days * 24 * 3_600_000);
    const address = await bo.share("a view", async () => {
      await bo.page.getByLabel("Last day").fill(inDays(2).toISOString().slice(0, 10));
      await bo.page.getByLabel("Allow downloads").uncheck();
    });
    await bo.button("Share").click();
    await bo.button("Renew").click();
    const until = inDays(30).toLocaleDateString("en-US", { month: "short", day: "numeric" });
    await expect(bo.page.getByRole("listitem", { name: "View link" })).toContainText(`until ${until}`);
    await expect(bo.button("Renew")).toHaveCount(0);
    await bo.button("Close").click();

    await viewer.page.goto(address);
    await viewer.settled();
    await expect.poll(() => viewer.count(CLAMP_TOP)).toBeGreaterThan(500);
    await expect(viewer.page.getByText("to see its sizes")).toBeVisible();
    await viewer.button("Measure").click();
    await expect(viewer.readout("Measurement")).toContainText("This model is coarsened");
    await expect(viewer.button("Export")).toHaveCount(0);
  });

  await test.step("leaving and removing ask first, and a removed member's link is shut out", async () => {
    expect(await ada.asked("dismiss", () => ada.button("Leave").click())).toMatch(
      /^Leave .*\? The links that you made/,
    );
    await ada.asked("dismiss", () => ada.button("Remove").click());
    expect(await ada.asked("accept", () => ada.button("Remove").click())).toMatch(/^Remove Bo\? The links/);
    await expect(ada.choice("Role of Bo")).toHaveCount(0);
    for (const person of [bo, viewer]) await expect(person.readout("Save state")).toHaveText("Access has ended");
  });
});
