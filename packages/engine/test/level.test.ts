import { setField } from "@toolroom/document";
import { expect, test } from "vitest";
import { errors, mould, partOf, sample } from "./workbench.ts";

test("a level that is moved where the line cannot follow digs no moat, and strands no vent", async () => {
  const { doc, set, propose, build: make } = await mould(sample);
  setField(doc, "product", "stance", { pull: [0, 0, 1], across: [1, 0, 0] });
  await propose();
  const before = await make();
  set("product", "level", -4);
  const build = await make();
  expect(errors(build)).toEqual([]);
  expect(build.findings.find(({ rule }) => rule === "level-held").values).toMatchObject({ asked: -4, shift: 0 });
  for (const id of ["cavity-insert", "core-insert"]) expect(partOf(build, id).mesh).toBe(partOf(before, id).mesh);
}, 60_000);
