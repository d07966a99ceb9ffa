import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { example, isClosed, verticesOf, volumeOf, worst } from "../../../packages/surfaces/test/programs.ts";
import { toolroom, workingFolder } from "./toolroom.ts";

const folder = workingFolder();
/** Each triangle with its own three vertices, as the file has them. */
function readStl(name) {
  const bytes = readFileSync(join(folder, name));
  const floats = 9 * bytes.readUInt32LE(80);
  const positions = Float32Array.from({ length: floats }, (_, i) =>
    bytes.readFloatLE(96 + 50 * Math.floor(i / 9) + 4 * (i % 9)),
  );
  return { positions, indices: Uint32Array.from({ length: floats / 3 }, (_, i) => i) };
}

test("shape makes the sample sphere closed, true to 0.001 mm, and of its volume to 0.2%", async () => {
  // As Notepad saves "Unicode".
  writeFileSync(join(folder, "sphere.shape"), `\uFEFF${example("sphere").replaceAll("\n", "\r\n")}`, "utf16le");
  const { code, stdout } = await toolroom("shape", "sphere.shape", "--out", "sphere.stl");
  expect(code).toBe(0);
  const mesh = readStl("sphere.stl");
  expect(isClosed(mesh)).toBe(true);
  expect(worst(verticesOf(mesh), (at) => Math.hypot(...at) - 50)).toBeLessThan(0.001);
  const { volume, area, surfaces } = JSON.parse(stdout);
  for (const share of [volumeOf(mesh) / 523_598.8, volume / 523_598.8, area / 31_415.9])
    expect(Math.abs(share - 1)).toBeLessThan(0.002);
  expect(surfaces).toEqual(["upper", "lower"]);
});

test("build gives a program the values that are set, and a fault is bad input with its file, line and column", async () => {
  writeFileSync(join(folder, "tv.shape"), example("tv-back"));
  expect(await toolroom("build", "tv.shape", "--set", "length=2 * 100", "--out", "mould")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/\nerror: tv.shape: line 9, column 11: The program requires length >= 290 .*\n$/),
  });
});
