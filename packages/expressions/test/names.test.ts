import { expect, test } from "vitest";
import { Names } from "../src/index.ts";

const KEYS = {
  a: ["thickness", "width"],
  b: ["thickness", "width"],
  grid: ["dis_x"],
  base: [],
  p: ["value"],
  q: ["value"],
};

function names(renames = {}) {
  const objects = [
    { id: "a", type: "part", name: "A plate" },
    { id: "b", type: "part", name: "B plate" },
    { id: "base", type: "feature", name: "Base" },
    { id: "grid", type: "feature", name: "Guide pins", prefix: "gp", parent: "base" },
    { id: "p", type: "parameter", name: "spare" },
    { id: "q", type: "parameter", name: "width" },
  ].map((object) => ({ ...object, name: renames[object.id] ?? object.name }));
  return new Names({ objects }, (id) => KEYS[id] ?? []);
}

test("references are stored as ids and shown under the names of the day", () => {
  const stored = names().store("= b_plate::thickness + spare * 2 + gp_dis_x", "a");
  expect(stored).toBe("[b]::thickness + [p]::value * 2 + [grid]::dis_x");
  expect(names({ b: "Kernplatte Ø", p: "余裕" }).show(stored, "a")).toBe(
    "kernplatte_ø::thickness + 余裕 * 2 + gp_dis_x",
  );
});

test("a short name can be qualified by anything that contains its owner", () => {
  expect(names().store("base::gp_dis_x", "a")).toBe("[grid]::dis_x");
  expect(() => names().store("b_plate::gp_dis_x", "a")).toThrow("nothing named");
});

test("a parameter that an object's own value hides still round-trips", () => {
  expect(names().store("width", "a")).toBe("width");
  expect(names().show("[q]::value", "a")).toBe("mould::width");
  expect(names().store("mould::width", "a")).toBe("[q]::value");
});

test("two objects with one name stay apart", () => {
  const twins = names({ b: "A plate" });
  expect(twins.store(twins.show("[a]::width - [b]::width", "p"), "p")).toBe("[a]::width - [b]::width");
});

test("a slip is answered with the likely name", () => {
  expect(() => names().store("spar + 1", "a")).toThrow('nothing named "spar". Did you mean spare?');
  expect(() => names().store("nonsense", "a")).toThrow(/nothing named "nonsense"$/);
});
