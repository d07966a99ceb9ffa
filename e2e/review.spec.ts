import { expect } from "@playwright/test";
import { CORE_STEEL, Person, test } from "./editor.ts";
import { trayStl } from "./products.ts";

const PHONE = { viewport: { width: 390, height: 760 }, isMobile: true, hasTouch: true };
const PARTING_LINE = (r, g, b) => b - r > 90 && b - g > 50;
const EJECTOR_MARK = (r, g, b) => g - r > 60 && g - b > 25;
const STEEL = (r, g, b) => g > r && b - r > 15 && b - r < 45 && b < 215;

const item = (who, name) => who.page.getByRole("listitem", { name, exact: true });
const within = (place, name) => place.getByRole("button", { name, exact: true });

async function nameVersion(who, name, button = "History") {
  await who.button(button).click();
  await who.field("Version's name").fill(name);
  await who.button("Save version").click();
  await expect(item(who, name)).toContainText("As it is now");
  await who.button("Close").click();
}

test("a team designs, a supplier suggests, and a customer approves on a phone", async ({ arrive }) => {
  const [ada, bo, supplier] = [await arrive(), await arrive(), await arrive()];
  const signOff = ada.page.getByRole("region", { name: "Approval and hand-over" });

  await test.step("a colleague joins by invitation, and the two edit together", async () => {
    await ada.signUp("Ada");
    await ada.button("People").click();
    await ada.button("Create an invitation").click();
    await bo.signUp("Bo", await ada.field("Invitation address").inputValue());
    await ada.button("Close").click();
    await ada.button(/New mould/).click();
    const file = { name: "tray.stl", mimeType: "model/stl", buffer: trayStl(40, 50, 8) };
    await ada.page.locator("input[type=file]").setInputFiles(file);
    await ada.choosePlastic();
    await ada.button("Design this mould").click();
    await ada.row("A plate").click();
    await bo.page.goto(ada.page.url());
    await bo.row("A plate").click();
    await ada.field("Thickness").click();
    await expect(bo.page.getByRole("img", { name: "Ada is editing" })).toBeVisible();
    await ada.type("Thickness", "60");
    await expect(bo.field("Thickness")).toHaveValue("60");
    await ada.settled();
  });

  await test.step("following takes the leader's section and explode", async () => {
    await bo.button("Follow Ada").click();
    await ada.button("Section").click();
    await ada.button("Exploded").click();
    await expect(bo.button("Exploded")).toHaveAttribute("aria-pressed", "true");
    await expect(bo.button("Section")).toHaveAttribute("aria-pressed", "true");
    await ada.menu("Views", "Right");
    // The same camera puts the core at the same place in both windows.
    // The frame round a followed view may be a dark teal.
    const coreAt = async (who) => (await who.pixels((r, g, b) => r > 70 && CORE_STEEL(r, g, b))).middle?.x;
    await expect.poll(async () => Math.abs((await coreAt(bo)) - (await coreAt(ada)))).toBeLessThan(4);
    await bo.button("Stop").click();
    await ada.button("Section").click();
  });

  await test.step("a supplier with one plate measures, comments, quotes and suggests", async () => {
    await ada.button("Share").click();
    await ada.button("Create the link").click();
    await expect(ada.field("Link address").locator("../..")).toContainText("Edit link");
    await expect(item(ada, "Edit link")).toContainText(/Ada, .*until/);
    await ada.button("Supplier").click();
    await expect(ada.field("Link address")).toHaveCount(0);
    await ada.button("Close").click();
    const address = await ada.share("a supplier", async () => {
      await ada.field("For").fill("Acme");
      await ada.field("Password").fill("open sesame");
      for (const term of ["Allow downloads", "Only some parts"]) await ada.page.getByLabel(term).check();
    });
    const sockets = [];
    supplier.page.on("websocket", (socket) => sockets.push(socket));
    await supplier.page.goto(address);
    await supplier.page.getByLabel("Password").fill("open sesame");
    await supplier.button("Open").click();
    await supplier.field("Your name").fill("Kim");
    await expect(supplier.page.locator("tbody tr")).toHaveText([/^A plate/]);

    await supplier.button("Measure").click();
    const place = await supplier.clickOn(STEEL);
    await supplier.page.mouse.click(place.x + 15, place.y);
    // What the two clicks catch depends on where the proposal has put its holes.
    await expect(supplier.readout("Measurement")).toContainText(/(Distance|faces?) [\d.]+ mm/);
    await supplier.button("Comment").click();
    await supplier.page.mouse.click(place.x, place.y);
    await supplier.field("Comment").fill("Is this face <b>ground</b>?");
    await supplier.button("Pin it").click();
    await expect(supplier.button("Pin 1")).toBeVisible();

    await supplier.field("Price of A plate").fill("1.250,50");
    await supplier.field("Lead time of A plate").fill("10");
    await supplier.button("Send prices").click();
    await supplier.button("A plate").click();
    const drawing = await supplier.download("Drawing, PDF");
    expect([drawing.name, drawing.text.slice(0, 4)]).toEqual(["A plate.pdf", "%PDF"]);
    await supplier.button("Suggest Thickness").click();
    await supplier.field("New value").fill("70");
    await supplier.button("Send the suggestion").click();
    await expect(item(supplier, "Thread 2")).toContainText("Thickness 60 → 70 mm");
    expect(sockets).toEqual([]);
    await supplier.audit();
  });

  await test.step("an editor finds it in the inbox, and accepts with one click", async () => {
    await bo.button("Inbox, 3 unread").click();
    await bo.button(/Kim \(Acme\) commented on A plate/).click();
    await expect(item(bo, "Thread 1")).toContainText("Is this face <b>ground</b>?");
    await bo.field("Reply").fill("Yes");
    for (const tab of ["Quotes", /^Comments/]) await bo.tab(tab).click();
    await bo.button("Send").click();
    await bo.button("Accept").click();
    await expect(ada.field("Thickness")).toHaveValue("70");
    await expect(bo.button("Undo")).toBeEnabled();
    await expect(ada.page.getByText("A plate: Bo changed your 60 to 70.")).toBeVisible();
    await expect(item(supplier, "Thread 2")).toContainText("Accepted by Bo");
    await expect(item(supplier, "Thread 1")).toContainText("1 reply");
    await bo.button("Undo").click();
    for (const who of [bo, supplier]) await expect(item(who, "Thread 2")).toContainText("Undone");
    await bo.button("Accept").click();

    const questions = [];
    bo.page.on("dialog", (dialog) => questions.push(dialog.message()) && dialog.accept());
    await bo.button("Stop sharing").click();
    await expect(item(supplier, "Thread 2")).toHaveCount(0);
    await bo.menu("Share with a supplier", "Acme");
    await expect(item(supplier, "Thread 2")).toBeVisible();
    expect(questions).toEqual([
      expect.stringMatching(/^Stop sharing/),
      expect.stringMatching(/^Share this thread with Acme/),
    ]);
    await bo.tab("Quotes").click();
    await expect(bo.page.getByRole("table", { name: "Quotes" })).toContainText(/Out of date.*1250.50 EUR/);
    await supplier.page.goto("about:blank");
  });

  await test.step("a customer approves a version on a phone", async () => {
    const customer = await arrive(PHONE);
    await ada.step("Review").click();
    await expect(ada.button("Make the hand-over zip")).toBeDisabled();
    await nameVersion(ada, "Issue A", "Name this version");
    await ada.button("Ask a customer to approve").click();
    await ada.field("For").fill("Nordic");
    // The mould has no error. The server's tests show that a real one is in its answer.
    await customer.page.route("**/briefing", async (route) => {
      const errors = [{ severity: "error", code: "interference", message: "A pin runs into a screw.", parts: [] }];
      await route.fulfill({ json: { ...(await (await route.fetch()).json()), errors } });
    });
    await customer.page.goto(await ada.link());
    await expect(customer.page.getByRole("region", { name: "This mould has 1 open error" })).toContainText(
      "A pin runs",
    );
    await expect(customer.page.getByRole("list", { name: "Marks" })).toContainText(
      /Parting line.*1 gate.*\d ejector marks/,
    );
    await expect(customer.page.getByRole("region", { name: "How well it will mould" })).toContainText("Draft");
    await customer.button("Ejector side").tap();
    await expect.poll(() => customer.count(EJECTOR_MARK)).toBeGreaterThan(50);
    expect(await customer.count(PARTING_LINE)).toBeGreaterThan(200);
    await customer.button("The mould opening").tap();
    await customer.button("Play the opening").tap();
    await expect(customer.readout("Stage of the opening")).not.toHaveText("Closed");
    await customer.button("Your product").tap();
    expect(await customer.page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);

    await customer.audit();

    await customer.field("Your full name").fill("Cy Berg");
    expect(await customer.asked("accept", () => customer.button("Approve").tap())).toContain("with its 1 open error");
    await expect(bo.readout("Approval")).toHaveText("Approved: Issue A");
    await expect(signOff).toHaveText(/Named Issue AApproved: Issue AApproved by Cy Berg/);
    await ada.type("Project name", "Tray");
    await expect(bo.field("Project name")).toHaveValue("Tray");
    await expect(ada.button("Make the hand-over zip")).toBeEnabled();
    expect((await customer.download("Download the record")).text).toMatch(/^%PDF/);
    await expect(bo.readout("Approval")).toHaveText("Approved: Issue A");
    await ada.button("Undo").click();
    await expect(bo.field("Project name")).toHaveValue("tray");
  });

  await test.step("a later edit shows as unapproved, until the version is restored", async () => {
    await bo.type("Thickness", "80");
    await expect(ada.readout("Approval")).toHaveText("Not approved: changed since Issue A");
    await expect(signOff).toContainText("Not approved: changed since Issue A");
    await ada.readout("Approval").click();
    const comparison = ada.page.getByRole("region", { name: "Comparison" });
    await expect(comparison.getByRole("listitem")).toHaveText(["A plate 70 → 80"]);
    await expect(comparison).toContainText(/[1-9]\d* reshaped[1-9]\d* moved/);
    await ada.button("Every change").click();
    await within(item(ada, "Issue A"), "Restore").click();
    await expect(ada.page.getByRole("article").first()).toHaveText(/^Ada.*Restored Issue AA plate 80 → 70$/);
    await expect(bo.readout("Approval")).toHaveText("Approved: Issue A");

    // As after an upgrade to a release that builds the design differently.
    await bo.page.route("**/versions", async (route) => {
      const body = (await (await route.fetch()).text()).replace(/"solids":"\w+"/g, `"solids":"${"0".repeat(64)}"`);
      await route.fulfill({ body, contentType: "application/json" });
    });
    await bo.step("Review").click();
    await ada.field("Version's name").fill("Issue A again");
    await ada.button("Save version").click();
    await expect(bo.readout("Approval")).toHaveText("Not approved: the steel differs from Issue A");
    await expect(bo.page.getByText("Approved by Cy Berg (Nordic), for the steel as it was built then")).toBeVisible();
    await expect(bo.button("Ask a customer to approve")).toBeEnabled();
    await bo.page.unrouteAll();
    await within(item(ada, "Replaced design"), "Bring it back").click();
    await expect(bo.readout("Approval")).toHaveText("Not approved: changed since Issue A");
  });

  await test.step("one customer's approval does not hide another's request, in the top bar or in Review", async () => {
    const root = `${ada.url}/api/projects/${ada.projectId}`;
    const { id } = await (await ada.page.request.post(`${root}/versions`, { data: { name: "Issue B" } })).json();
    for (const [name, decision] of [
      ["Di", "changes"],
      ["Ed", "approve"],
    ]) {
      const link = await ada.page.request.post(`${root}/links`, {
        data: { role: "approve", label: name, version: id },
      });
      await supplier.page.request.post(`${root}/versions/${id}/decisions`, {
        headers: { authorization: `Bearer ${(await link.json()).token}` },
        data: { decision, name, note: "Seen" },
      });
    }
    await expect(bo.page.getByRole("region", { name: "Approval and hand-over" })).toContainText(
      /Changes requested: Issue B.*Changes requested by Di.*Approved by Ed/,
    );
    await expect(bo.readout("Approval")).toHaveText("Changes requested: Issue B");
  });
});

test("edits made offline outlast the tab, merge on return, and the loser is told", async ({ arrive }) => {
  const [ada, bo] = [await arrive(), await arrive()];
  await ada.signUp("Ada");
  await ada.button(/New mould/).click();
  await ada.button("Or start from a bare mould base").click();
  const address = await ada.share("an edit");
  await bo.page.goto(address);
  await bo.settled();
  const context = bo.page.context();
  const isKept = () => navigator.serviceWorker.ready.then(() => caches.match("/project")).then(Boolean);
  await expect.poll(() => bo.page.evaluate(isKept)).toBe(true);

  await context.setOffline(true);
  await expect(bo.readout("Save state")).toHaveText("Offline");
  for (const who of [ada, bo]) await who.step("Base").click();
  await bo.type("A plate", "66");
  await bo.type("B plate", "76");
  await ada.type("A plate", "86");
  await expect(bo.readout("Save state")).toHaveText("Offline: kept on this device");
  await bo.page.close();

  // A new tab, still with no network.
  const back = new Person(await context.newPage(), bo.url);
  await back.page.goto(address);
  await expect(back.readout("Save state")).toHaveText("Offline: kept on this device");
  await back.step("Base").click();
  await expect(back.field("A plate")).toHaveValue("66");
  await expect(ada.field("B plate")).not.toHaveValue("76");

  await context.setOffline(false);
  await expect(back.readout("Save state")).toHaveText("Saved");
  await expect(ada.field("B plate")).toHaveValue("76");
  // Either may win.
  const guestWon = (await ada.field("A plate").inputValue()) === "66";
  const [loser, winner, told, own] = guestWon
    ? [ada, back, "Guest (edit link) changed your 86 to 66", "86"]
    : [back, ada, "Ada changed your 66 to 86", "66"];
  const notices = (who) => who.page.getByRole("list", { name: "Changed by others" });
  await expect(notices(loser)).toContainText(`A plate: ${told}.`);
  await expect(notices(winner)).toBeEmpty();
  await loser.button("Put mine back").click();
  await expect(winner.field("A plate")).toHaveValue(own);
  expect(back.mishaps).toEqual([]);

  await test.step("a branch is tried and merged; the list has pictures, search, copies and a bin", async () => {
    await back.page.close();
    await nameVersion(ada, "Start");
    ada.page.once("dialog", (dialog) => dialog.accept("Thicker"));
    await ada.button("History").click();
    await ada.button("Branch").click();
    await expect(ada.field("Project name")).toHaveValue("Thicker");
    await ada.step("Base").click();
    await ada.type("B plate", "96");
    await expect(ada.readout("Save state")).toHaveText("Saved");
    await ada.page.getByRole("link", { name: /^Branch of/ }).click();
    await expect(ada.page.getByRole("region", { name: "Merge" })).toContainText("B plate 76 → 96");
    await ada.button("Merge into this project").click();
    await expect(ada.page.getByRole("article").first()).toContainText("Merged ThickerB plate 76 → 96");

    await ada.page.goto(ada.url);
    await expect(item(ada, "Untitled mould").locator("img")).toHaveJSProperty("naturalWidth", 320);
    await ada.menu("Actions for Thicker", "Duplicate");
    await ada.menu("Actions for Thicker (copy)", "Move to the bin");
    await ada.page.getByRole("searchbox").fill("thick");
    await expect(ada.page.getByRole("main").getByRole("listitem")).toHaveCount(1);
    await ada.button("Bin").click();
    await ada.menu("Actions for Thicker (copy)", "Restore");
    await expect(ada.page.getByText("The bin is empty.")).toBeVisible();
  });
});
