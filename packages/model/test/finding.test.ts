import { expect, test } from "vitest";
import { defineProductRules, defineRules, waiverFor } from "../src/index.ts";

const thin = defineRules(({ wall }) => (wall < 1 ? "error" : "warning"), "thin-steel", {
  "to-pin": ({ name, other, wall, remedy }) => `${name} is ${wall} mm from ${other}. ${remedy}`,
});
const [plate, pin] = [
  { id: "a-plate", name: "A plate" },
  { id: "pin", name: "Pin" },
];

test("a rule derives a finding's sentence and severity from its parts and values", () => {
  expect(thin("to-pin", [plate, pin], { wall: 0.5 }, { remedy: "Move it.", at: [1, 2, 3], excess: 0 })).toStrictEqual({
    severity: "error",
    code: "thin-steel",
    rule: "to-pin",
    values: { wall: 0.5 },
    message: "A plate is 0.5 mm from Pin. Move it.",
    parts: ["a-plate", "pin"],
    at: [1, 2, 3],
    excess: 0,
  });
});

test("names and details change the sentence, and not the waiver", () => {
  const before = thin("to-pin", [plate, pin], { wall: 2 }, { remedy: "Move it." });
  const after = thin("to-pin", [plate, { ...pin, name: "Dowel" }], { wall: 2 }, { remedy: "Shrink it." });
  expect(after.message).toBe("A plate is 2 mm from Dowel. Shrink it.");
  expect(waiverFor(after, "Tried", "Me")).toEqual(waiverFor(before, "Tried", "Me"));
});

test("a product's rule marks its findings, and leaves their waivers as they were", () => {
  const rules = { undrafted: ({ area }) => `${area} mm² has no draft.` };
  const [ofMould, ofProduct] = [defineRules, defineProductRules].map((define) =>
    define("warning", "draft", rules)("undrafted", [], { area: 5 }),
  );
  expect([ofMould.about, ofProduct]).toEqual([undefined, { ...ofMould, about: "product" }]);
  expect(waiverFor(ofProduct, "Tried", "Me")).toEqual(waiverFor(ofMould, "Tried", "Me"));
});
