import { describe, expect, test } from "vitest";
import { applyWaivers, canWaive, waiverFor } from "../src/index.ts";

const parts = [{ name: "Pin 1" }, { name: "B plate" }];
const step = {
  severity: "warning",
  code: "ejection",
  rule: "straddles-step",
  parts: ["pin"],
  values: { step: 4.2 },
  message: "Pin 1 straddles a step of 4.2 mm, which leaves it a thin blade of a tip. Move it.",
};
const web = (thickness) => ({
  severity: "warning",
  code: "thin-steel",
  rule: "to-outside",
  parts: ["pin", "b-plate"],
  values: { thickness, limit: 1 },
  excess: 1 - thickness,
  message: `B plate has only ${thickness} mm of steel between the hole for Pin 1 and its outside, and the limit is 1 mm. Move them apart.`,
});
const holds = (waiver, finding) => applyWaivers([finding], { parts, waivers: [waiver] }).waived.length === 1;

describe("a waiver", () => {
  const [ofStep, ofWeb] = [step, web(0.4)].map((finding) => waiverFor(finding, "Tried", "Ann"));

  test("holds whatever the sentence says", () => {
    const message = "Der Stift 7 steht auf einer Stufe.";
    expect([holds(ofStep, { ...step, message }), holds(ofWeb, { ...web(0.7), message })]).toEqual([true, true]);
    expect(waiverFor({ ...step, message }, "Tried", "Ann")).toEqual(ofStep);
  });

  test.each([
    ["another rule", { rule: "below-face" }],
    ["other values", { values: { step: 4.3 } }],
    ["other parts", { parts: ["sleeve"] }],
    ["an error", { severity: "error" }],
  ])("does not hold for %s in the same sentence", (_, change) => {
    expect(holds(ofStep, { ...step, ...change })).toBe(false);
  });

  test.each(["shape", "geometry", "asset"])("never holds for a build that is stale or incomplete: %s", (code) => {
    const finding = { ...step, severity: "error", code };
    expect([canWaive(finding), holds(waiverFor(finding, "Later", "Ann"), finding)]).toEqual([false, false]);
  });
});

describe("a waiver as format 1 stored it", () => {
  const ofStep = {
    subject: "hvd6ili3uddf",
    wording: "3kq9tgjwjz78s",
    figures: "2fjm22rdi9npp",
    severity: "warning",
    id: "waiver-2wte5emvfrviq",
    reason: "Tried",
    by: "Ann",
  };
  const ofWeb = {
    subject: "x3w8cxn4ym5e",
    wording: "27y3496itaagn",
    figures: "uucd1etsluec",
    severity: "warning",
    excess: 0.6,
    id: "waiver-19a4kjtydn0ku",
    reason: "Tried",
    by: "Ann",
  };

  test("holds for its finding, also once a measured one is reworded or has got better", () => {
    expect(holds(ofStep, step)).toBe(true);
    expect([web(0.4), web(0.7), { ...web(0.4), message: "Thin." }].map((each) => holds(ofWeb, each))).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("lapses as it did", () => {
    const higher = { ...step, values: { step: 6 }, message: step.message.replace("4.2", "6") };
    const other = {
      ...web(0.7),
      rule: "to-impression",
      message: web(0.7).message.replace("its outside", "the impression"),
    };
    expect([holds(ofStep, higher), holds(ofWeb, web(0.3)), holds(ofWeb, other)]).toEqual([false, false, false]);
  });
});

test("a hot spot that was waived by its distance from water stays waived until the water goes further", () => {
  const hot = (rule, values) => ({
    severity: "warning",
    code: "cooling",
    rule,
    parts: ["product"],
    values,
    excess: values.share,
    message: "",
  });
  const byDistance = waiverFor(hot("hot-spot", { share: 0.04, farthest: 60 }), "Sampled", "Me");
  const byHeat = waiverFor(hot("hot-spot", { share: 0.04, farthest: 60, over: 20 }), "Sampled", "Me");
  const isWaived = (waiver, farthest) =>
    applyWaivers([hot("slender-steel", { share: 0.3, farthest, over: 28 })], { parts, waivers: [waiver] }).open
      .length === 0;
  expect([isWaived(byDistance, 59), isWaived(byDistance, 64), isWaived(byHeat, 59)]).toEqual([true, false, false]);
});
