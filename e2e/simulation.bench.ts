import { benchInBrowser, built, median, printRow, RUNS } from "./bench.ts";

/** Resolves with the ms from the next Enter until the legend has said each of these, in turn. */
const watchLegend = (tests: string[]) => `new Promise((resolve) => {
  const [tests, times] = [[${tests}], []];
  let pressed;
  addEventListener("keydown", () => (pressed = performance.now()), { capture: true, once: true });
  new MutationObserver(() => {
    const text = document.querySelector('[aria-label="Legend"]').textContent + document.querySelector("nav").textContent;
    if (pressed && tests[times.length]?.test(text)) times.push(performance.now() - pressed);
    if (times.length === tests.length) resolve(times);
  }).observe(document.body, { subtree: true, childList: true, characterData: true });
})`;

await benchInBrowser(async (owner) => {
  await owner.button(/Open the sample/).click();
  await built(owner);
  await owner.step("Feed").click();
  await owner.button("Fill order").click();
  await owner.step("Simulation").getByText("Up to date").waitFor();
  const x = Number(await owner.field("Gate X").inputValue());
  const runs = [];
  for (let run = 1; run <= RUNS; run++) {
    await owner.field("Gate X").fill(String(x + 2 * run));
    const times = owner.page.evaluate(watchLegend(["/^A quick/", "/^Fill time/", "/Up to date/"]));
    await owner.field("Gate X").press("Enter");
    runs.push(await times);
  }
  console.log(`\nFrom Enter on the sample's gate, until its fill is shown: medians of ${RUNS}.`);
  console.log("The quick fill's target is 1 s. The baseline is the study's own fill, which follows it.");
  printRow("Quick fill", "Study's fill", "Whole study");
  printRow(...[0, 1, 2].map((k) => `${median(runs.map((run) => run[k]))} ms`));
});
