import { expect } from "@playwright/test";
import { CORE_STEEL, type Person, PLASTIC, testAlone as test } from "./editor.ts";
import { machineOnly } from "./machined.ts";
import { trayStl } from "./products.ts";

const number = async (person: Person, readout: string) => Number.parseFloat(await person.readout(readout).innerText());

/** What a change of the B plate must carry along, as one browser shows it. */
async function movingHalf(person: Person) {
  await person.settled();
  await person.row("Core screw").click();
  const screw = Number(await person.field("Length").inputValue());
  await person.row("Bottom clamp plate").click();
  const clampZ = Number((await person.readout("Position").innerText()).split(", ")[2]);
  await person.row("B plate").click();
  const [thickness, width, length] = await Promise.all(
    ["Thickness", "Width", "Length"].map(async (name) => Number(await person.field(name).inputValue())),
  );
  return { screw, clampZ, thickness, pockets: (thickness * width * length) / 1000 - (await number(person, "Volume")) };
}

test("a product becomes a mould that two people edit together", async ({ server, arrive }) => {
  const owner = await arrive();
  const guest = await arrive();

  await test.step("an unreadable file is refused and changes nothing", async () => {
    await owner.signUp("Owner");
    await owner.button(/New mould/).click();
    await owner.page
      .locator("input[type=file]")
      .setInputFiles({ name: "notes.step", mimeType: "text/plain", buffer: Buffer.from("Call the toolmaker") });
    await expect(owner.alert("notes.step")).toBeVisible();
    await expect(owner.page.getByText("Drop your product here")).toBeVisible();
    await expect(owner.button("Undo")).toBeDisabled();
  });

  await test.step("a dropped file is designed into a mould, in one undo step", async () => {
    const dataTransfer = await owner.page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "tray.stl"));
      return transfer;
    }, trayStl(50, 70, 14).toString());
    await owner.canvas.dispatchEvent("drop", { dataTransfer });
    await owner.choosePlastic("PP");
    await expect(owner.field("Shrinkage")).toHaveValue("1.6");
    await owner.button("Design this mould").click();
    await expect(owner.step("Parting")).toContainText("Pull −Y");
    for (const name of [
      "Cavity insert",
      "Guide pin",
      "Guide bush",
      "Return pin",
      "Locating ring",
      "Sprue bush",
      "Ejector pin 1",
    ])
      await expect(owner.row(name)).toBeAttached();
    await owner.button("Undo").click();
    await expect(owner.page.getByRole("treeitem")).toHaveCount(1);
    await owner.button("Redo").click();
    await owner.settled();
    await expect(owner.step("Review")).toContainText("No faults found");
  });

  await test.step("picking, hiding, isolating, sectioning and exploding", async () => {
    await expect(owner.step("Machining")).toContainText("set-ups");
    await expect.poll(() => owner.count(PLASTIC)).toBeGreaterThan(1000);
    await owner.clickOn(PLASTIC);
    await expect(owner.row("Product")).toHaveAttribute("aria-selected", "true");
    await owner.page.keyboard.press("h");
    await expect.poll(() => owner.count(PLASTIC)).toBeLessThan(50);
    await owner.button("Show all").click();

    await owner.row("Core insert").click();
    await owner.button("Isolate").click();
    await owner.page.keyboard.press("Escape");
    await expect.poll(() => owner.count(CORE_STEEL)).toBeGreaterThan(30_000);
    await owner.button("Show all").click();
    await owner.button("Closed").click();
    await expect.poll(() => owner.count(CORE_STEEL)).toBeLessThan(100);

    // Without a cap, a click here would pass through the hollow core and pick what is behind it.
    await owner.button("Section").click();
    await expect.poll(() => owner.count(CORE_STEEL)).toBeGreaterThan(3000);
    await owner.clickOn((r, g, b) => r === 0x6f && g === 0xb7 && b === 0xbd);
    await expect(owner.field("Name")).toHaveValue("Core insert");
    await owner.page.keyboard.press("Escape");
    await owner.button("Section").click();

    await owner.button("Exploded").click();
    await owner.menu("Views", "Front");
    await expect.poll(() => owner.count(CORE_STEEL)).toBeGreaterThan(500);
    await owner.button("Open").click();
    await owner.menu("Views", "Iso");
  });

  await test.step("fields take expressions, and refuse bad ones beside themselves", async () => {
    await owner.row("A plate").click();
    const before = await owner.field("Thickness").inputValue();
    for (const [typed, reason] of [
      ["b_plate::thicknes", "Did you mean b_plate::thickness?"],
      ["60 +", "Expected a number or a name at the end"],
      ["-5", "at least 5 mm, not -5 mm"],
      ["guide_bush::L", "depends on itself"],
    ]) {
      await owner.type("Thickness", typed);
      await expect(owner.alert(reason)).toBeVisible();
    }
    await owner.field("Thickness").press("Escape");
    await owner.field("Thickness").blur();
    await expect(owner.field("Thickness")).toHaveValue(before);
    await owner.type("Thickness", "top_clamp_plate::thickness * 0 + 3in");
    await expect(owner.field("Thickness")).toHaveValue("76.2");
    await owner.tab("BOM").click();
    await expect(owner.page.getByRole("row", { name: /A plate/ })).toContainText("× 76.2");
    expect((await owner.download("Download", "Everything, CSV")).text).toMatch(/1,A plate,plate,\d+ × \d+ × 76\.2,/);
    await owner.tab("Checks").click();
  });

  await test.step("a second person sees the mould, the pointer and the selection", async () => {
    await guest.page.goto(await owner.share("an edit"));
    await guest.settled();
    await expect(
      owner.page.getByRole("region", { name: "People here" }).getByRole("img", { name: "Guest" }),
    ).toBeVisible();
    await expect(guest.row("A plate").getByRole("img", { name: "Owner" })).toBeVisible();

    await owner.page.keyboard.press("Escape");
    await owner.menu("Views", "Iso");
    await expect.poll(() => guest.count(PLASTIC)).toBeGreaterThan(1000);
    const { middle } = await owner.pixels(PLASTIC);
    const there = (await guest.pixels(PLASTIC)).middle;
    await owner.page.mouse.move(middle.x, middle.y);
    const pointer = guest.page.getByRole("img", { name: "Pointer of Owner" });
    await expect
      .poll(async () => {
        const box = await pointer.boundingBox();
        return Math.hypot(box.x - there.x, box.y - there.y);
      })
      .toBeLessThan(25);
  });

  await test.step("a thicker plate moves parts, lengthens screws and deepens pockets in both browsers", async () => {
    const before = await movingHalf(guest);
    await guest.type("Thickness", String(before.thickness + 20));
    await owner.row("B plate").click();
    await expect(owner.field("Thickness")).toHaveValue(String(before.thickness + 20));
    for (const person of [owner, guest]) {
      const after = await movingHalf(person);
      expect(after.clampZ).toBe(before.clampZ - 20);
      expect(after.screw).toBe(before.screw + 20);
      // cm³. Four guide pins of Ø16 or more alone take 16 from another 20 mm.
      expect(after.pockets - before.pockets).toBeGreaterThan(16);
    }

    // The owner's undo takes back the owner's edit of A, not the guest's later edit of B.
    await owner.button("Undo").click();
    await guest.row("A plate").click();
    await expect(guest.field("Thickness")).not.toHaveValue("76.2");
    await expect(owner.field("Thickness")).toHaveValue(String(before.thickness + 20));
    await owner.button("Redo").click();
    await expect(guest.field("Thickness")).toHaveValue("76.2");
  });

  await test.step("the G-code follows the design", async () => {
    await machineOnly(owner, "riser");
    await owner.step("Machining").click();
    await owner.choice("Part").selectOption("Riser");
    await guest.step("Product").click();
    await guest.type("Shrinkage", "5.6");
    await guest.row("Riser").click();
    const deepest = async (height) => {
      await guest.type("Thickness", height);
      await guest.settled();
      const { text } = await owner.download("Download G-code");
      return Math.min(...[...text.matchAll(/G8\d .*Z(-[\d.]+)/g)].map(([, z]) => Number(z)));
    };
    expect((await deepest("80")) - (await deepest("90"))).toBeCloseTo(10, 2);
  });

  await test.step("what was shown as saved survives a kill, and an edit made meanwhile follows", async () => {
    await owner.row("Riser").click();
    await owner.type("Thickness", "95");
    await expect(owner.readout("Save state")).toHaveText("Saved");
    await server.kill();
    // With the owner's tab and offline copy gone, only the disk knows the riser's height. The guest would resend it.
    await guest.page.context().setOffline(true);
    const address = owner.page.url();
    await owner.page.goto("about:blank");
    const browser = await owner.page.context().newCDPSession(owner.page);
    await browser.send("Storage.clearDataForOrigin", { origin: server.url, storageTypes: "indexeddb" });
    await guest.step("Product").click();
    await guest.type("Shrinkage", "2");
    await expect(guest.readout("Save state")).toHaveText("Offline: kept on this device");

    await server.start();
    await owner.page.goto(address);
    await owner.settled();
    await owner.row("Riser").click();
    await expect(owner.field("Thickness")).toHaveValue("95");
    await owner.step("Product").click();
    await expect(owner.field("Shrinkage")).toHaveValue("5.6");

    await guest.page.context().setOffline(false);
    await expect(guest.readout("Save state")).toHaveText("Saved");
    await expect(owner.field("Shrinkage")).toHaveValue("2");
  });
});
