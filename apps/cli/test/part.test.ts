import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { toolroom, workingFolder } from "./toolroom.ts";

const folder = workingFolder();
const CASE_STUDY =
  "sprue-bush --type SBTM --size 25 --alter KC --alter ZC --set L=70 --set SR=23 --set P=2 --set A=1 --set V=23 --set G=10 --set KC=13 --set U=5 --set S=10.5 --set T=14.2";

const part = (line, ...more) => toolroom("part", ...line.split(" "), ...more);

test("the case study's sprue bush has the paper's order code, and its solids are written", async () => {
  const { code, stdout } = await part(CASE_STUDY, "--out", folder);
  expect([code, stdout.trim().split("\n").at(-1)]).toEqual([
    0,
    "SBTM 25-70.0-SR23-P2.0-A1.0-V23.0-G10-KC13-U5-S10.5-T14.2-end",
  ]);
  for (const stl of ["part.stl", "pocket.stl"].map((name) => readFileSync(join(folder, name))))
    expect(stl.length).toBe(84 + 50 * stl.readUInt32LE(80));
});

test.each([
  [CASE_STUDY.replace("V=23", "V=26"), "the rule D > V is broken"],
  [CASE_STUDY.replace("L=70", "L=151"), /L: .*at most 150 mm, not 151 mm/],
  [`${CASE_STUDY} --alter ALW`, /ZC and ALW are both in the group "tip"/],
  ["dowell", "Did you mean dowel?"],
])("part %s exits 2 and names the rule", async (line, message) => {
  const { code, stdout, stderr } = await part(line);
  expect([code, stdout, stderr.trim().split("\n").length]).toEqual([2, "", 1]);
  expect(stderr).toMatch(message);
});
