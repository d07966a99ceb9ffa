import { baseObjects, findBase, loadCatalog } from "@toolroom/catalog";
import { applyProposal } from "@toolroom/document";
import { bareClient, benchInBrowser, built, clockOf, printRow } from "./bench.ts";

/** Even, since some actions go there and back. */
const REPEATS = 4;

/** A base with that many stop pins beside it, each an object with a row of its own. */
async function openCrowded(owner, count) {
  const { id } = await (await owner.page.request.post(`${owner.url}/api/projects`, { data: { name: "Tree" } })).json();
  const doc = await bareClient(owner, id);
  const pins = Array.from({ length: count }, (_, i) => ({
    id: `pin-${i}`,
    type: "part",
    name: `Pin ${i + 1}`,
    parent: "pins",
    item: "generic/stop-pin",
    order: i,
    place: { x: String(200 + (i % 70) * 30), y: String(Math.floor(i / 70) * 30) },
  }));
  const base = baseObjects(findBase(loadCatalog(), "two-plate", "2535"));
  const group = { id: "pins", type: "group", name: "Pins", order: -1 };
  applyProposal(doc, { replaces: [], objects: [group, ...base, ...pins] });
  await owner.page.goto(`${owner.url}/project?id=${id}`);
  await built(owner);
  doc.destroy();
}

await benchInBrowser(async (owner) => {
  const { page } = owner;
  const list = page.getByRole("tree");
  const scrollTo = (share) => list.evaluate((element, to) => element.scrollTo(0, to * element.scrollHeight), share);
  const drawn = () => page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
  const actions = {
    Scroll: (run) => scrollTo(run / REPEATS),
    "Next row": () => page.keyboard.press("ArrowDown"),
    "Fold, unfold": (run) => page.keyboard.press(run % 2 ? "ArrowRight" : "ArrowLeft"),
    "Select all, none": (run) => page.keyboard.press(run % 2 ? "Escape" : "Control+a"),
  };
  console.log("\nThe tree: the main thread's time for an action, with the 3D view's. The baseline is 50 loose parts.");
  printRow("Loose parts", ...Object.keys(actions), "Rows in the page");
  for (const count of [50, 5000]) {
    await openCrowded(owner, count);
    const clock = await clockOf(page);
    const times = [];
    for (const act of Object.values(actions)) {
      await scrollTo(0);
      await page.locator("[data-id=pins]").click({ timeout: 20_000 });
      await drawn();
      const before = await clock();
      for (let run = 0; run < REPEATS; run++) {
        await act(run);
        await drawn();
      }
      times.push(`${Math.round(((await clock()) - before) / REPEATS)} ms`);
    }
    printRow(count, ...times, await page.locator("[role=treeitem]").count());
  }
});
