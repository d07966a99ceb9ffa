import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeStl } from "@toolroom/formats";
import { loadKernel, toMesh, withKernel } from "@toolroom/geometry";
import { expect, test } from "vitest";
import { asciiStl, box } from "../../../packages/formats/test/files.ts";
import { spawned, toolroom, workingFolder } from "./toolroom.ts";

const folder = workingFolder();
await loadKernel();
const cup = withKernel(({ Manifold }) =>
  toMesh(Manifold.cylinder(10, 20, 19, 64).subtract(Manifold.cylinder(8, 18, 17.2, 64))),
);
writeFileSync(join(folder, "cup.stl"), writeStl(cup));
writeFileSync(join(folder, "notes.step"), "Call the toolmaker");

const read = (path) => readFileSync(join(folder, path), "utf8");

test("inspect prints JSON in millimetres, and nothing else", () => {
  const { code, stdout } = spawned("inspect", "cup.stl", "--unit", "in");
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    size: [1016, 1016, 254].map((mm) => expect.closeTo(mm, 2)),
    bodies: [expect.anything()],
    repairs: [],
  });
});

test("cam cuts any solid, for any control, and names a bad flag", async () => {
  const dish = withKernel(({ Manifold }) =>
    toMesh(Manifold.cube([12, 12, 3], true).subtract(Manifold.sphere(9, 32).translate(0, 0, 9.5))),
  );
  writeFileSync(join(folder, "dish.stl"), writeStl(dish));
  const cut = await toolroom("cam", "dish.stl", "--out", "dish", "--post", "heidenhain");
  const bad = spawned("cam", "cup.stl", "--out", "dish", "--thickness", "thin");
  const [program] = JSON.parse(read("dish/report.json")).programs;
  expect([cut.code, program]).toMatchObject([
    0,
    { file: "nc/dish.h", role: "impression", stock: { min: [-6, -6, -3], max: [6, 6, 0] }, finished: 1 },
  ]);
  expect([read(`dish/${program.file}`), read(`dish/${program.sheet}`)]).toEqual([
    expect.stringContaining("END PGM"),
    expect.stringContaining("Passed"),
  ]);
  expect(bad).toMatchObject({ code: 2, stderr: 'error: --thickness "thin" is not a number from 0 to 8.\n' });
});

test("cam refuses a steel that it does not know until it is described, and lists each of GRBL's files", async () => {
  const flags = ["cam", "dish.stl", "--out", "grbl", "--post", "grbl", "--steel", "1.2738"];
  expect(await toolroom(...flags)).toMatchObject({ code: 2, stderr: expect.stringContaining("--cuts-like") });
  expect((await toolroom(...flags, "--cuts-like", "hardened")).code).toBe(0);
  const { programs } = JSON.parse(read("grbl/report.json"));
  expect(programs.length).toBeGreaterThan(1);
  for (const { file, tools } of programs)
    expect(read(`grbl/${file}`).match(/Fit tool \d+/g)).toEqual(tools.map(({ number }) => `Fit tool ${number}`));
});

test("build waives the findings that it is told to", async () => {
  const flags = ["build", "--out", "waived", "--base", "two-plate:1515", "--set", "gp_offset=12"];
  await toolroom(...flags);
  const [{ code }] = JSON.parse(read("waived/report.json")).checks;
  await toolroom(...flags, "--waive", `${code}=As the old mould`);
  const { checks, waived } = JSON.parse(read("waived/report.json"));
  expect(checks.map((each) => each.code)).not.toContain(code);
  expect(waived[0]).toMatchObject({ code, waiver: { reason: "As the old mould" } });
});

test("build writes every file that its report names, and a later build leaves no stale program", async () => {
  const flags = [
    "--material",
    "pp",
    "--pull",
    "+z",
    "--set",
    "a_plate::thickness=3in",
    "--set",
    "gp_offset=3",
    "--press",
    "160",
    "--nc",
    "--export",
    " GLB, .3mf",
  ];
  expect(await toolroom("build", "cup.stl", "--out", "out", ...flags)).toMatchObject({ code: 0, stdout: "" });
  const report = JSON.parse(read("out/report.json"));
  expect(report).toMatchObject({
    shrinkage: 1.6,
    pull: [0, 0, 1],
    press: { chosen: { name: "Generic 160 t" } },
  });
  expect(report.programs[0]).toMatchObject({
    role: "impression",
    stock: { max: [expect.anything(), expect.anything(), 0] },
  });
  expect(report.programs.filter(({ role }) => role === "plate").length).toBeGreaterThan(8);
  expect(report.checks.filter(({ severity }) => severity === "error")).toEqual([]);
  const tools = report.programs.flatMap((program) => program.tools);
  const count = (values) => new Set(values.map((value) => JSON.stringify(value))).size;
  expect([count(tools.map(({ number }) => number)), count(tools.map((tool) => ({ ...tool, number: 0 })))]).toEqual([
    count(tools),
    count(tools),
  ]);
  expect(count(report.programs.map(({ number }) => number))).toBe(report.programs.length);
  const files = [
    report.split.product,
    report.split.cavity,
    report.split.core,
    ...report.parts.map(({ file }) => file),
    report.programs[0].target,
  ];
  expect(new Set(files).size).toBeGreaterThanOrEqual(44);
  for (const file of files) {
    const stl = readFileSync(join(folder, "out", file));
    expect(stl.length).toBe(84 + 50 * stl.readUInt32LE(80));
  }
  expect(read("out/bom.csv")).toMatch(/A plate,plate,\d+ × \d+ × 76\.2,/);
  expect(read(`out/${report.programs[0].file}`)).toContain("G21");
  const models = report.models.map(({ file }) => file);
  expect(models).toEqual(expect.arrayContaining(["models/mould.glb", "models/3mf/a-plate.3mf"]));
  const written = () => models.filter((file) => existsSync(join(folder, "out", file)));
  expect(written()).toEqual(models);

  writeFileSync(join(folder, "out/mine.txt"), "kept");
  expect((await toolroom("build", "--out", "out", "--base", "two-plate:1515")).code).toBe(0);
  expect(JSON.parse(read("out/report.json"))).not.toHaveProperty("split");
  expect([existsSync(join(folder, "out", report.programs[0].file)), read("out/mine.txt")]).toEqual([false, "kept"]);
  expect(written()).toEqual([]);
});

test("a file of several bodies is listed and refused until --body chooses or unites some", async () => {
  const blocks = [box([20, 20, 2]), box([4, 4, 6], [8, 8, 1]), box([5, 5, 5], [40, 0, 0])];
  writeFileSync(
    join(folder, "set.stl"),
    ["Plate", "Boss", "Spare"].map((name, i) => asciiStl(name, blocks[i])).join(""),
  );
  for (const command of ["build", "cam"])
    expect(await toolroom(command, "set.stl", "--out", "set")).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(
        /holds 3 bodies.*\n {2}1: Plate, 20 × 20 × 2 mm, 800 mm³\n {2}2: Boss.*\n {2}3: Spare/,
      ),
    });
  expect(await toolroom("build", "set.stl", "--out", "set", "--body", "1,3")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("2 separate pieces"),
  });
  expect(existsSync(join(folder, "set"))).toBe(false);
  expect((await toolroom("build", "set.stl", "--out", "set", "--body", "2, 1")).code).toBe(0);
  expect(JSON.parse(read("set/report.json")).product.volume).toBeCloseTo(800 + 4 * 4 * 5, 3);
});

test("--drawings gives every plate its files, in the angle that is asked for", async () => {
  const { code } = await toolroom(
    "build",
    "--base",
    "two-plate:1515",
    "--out",
    "drawn",
    "--drawings",
    "--angle",
    "third",
  );
  const { parts, drawings } = JSON.parse(read("drawn/report.json"));
  const plates = parts.filter(({ category }) => category === "plate").map(({ id }) => id);
  expect([code, drawings.map(({ part }) => part)]).toEqual([0, plates]);
  expect(plates.length).toBeGreaterThan(6);
  for (const { pdf, dxf } of drawings) {
    expect(read(`drawn/${pdf}`)).toMatch(/^%PDF/);
    expect(read(`drawn/${dxf}`)).toMatch(/third angle/i);
  }
});

test.each([
  [["missing.stl"], "Cannot read missing.stl: there is no such file"],
  [["notes.step"], "notes.step"],
  [["cup.stl", "--material", "wood"], 'There is no plastic "wood"'],
  [["cup.stl", "--shrinkage", "50"], "--shrinkage 50: It must be at most 10%"],
  [["cup.stl", "--pull", "up"], '--pull "up" is not a direction'],
  [["cup.stl", "--tolerance", "0,01"], '--tolerance "0,01" is not a length from 0.001 to 0.5 mm'],
  [["cup.stl", "--press", "big"], 'There is no press "big"'],
  [["cup.stl", "--body", "2"], "there is no body 2"],
  [["--base", "two-plate:9999"], 'size "9999"'],
  [["--set", "gp_n_z=3"], 'nothing named "gp_n_z". Did you mean'],
  [["--set", "a_plate::thickness=-1"], "at least 5 mm"],
  [["--waive", "undercut=Stripped"], "No open finding has that code"],
  [["--post", "abacus"], "linuxcnc"],
  [["--export", "glb,dwg"], '--export "dwg" is not one of step, 3mf, glb, stl'],
])("build %j exits 2 with one message, and writes nothing", async (args, message) => {
  const { code, stderr } = await toolroom("build", ...args, "--out", "refused");
  const said = stderr
    .trim()
    .split("\n")
    .filter((line) => !line.endsWith("…"));
  expect({ code, said }).toEqual({ code: 2, said: [expect.stringContaining(message)] });
  expect(existsSync(join(folder, "refused"))).toBe(false);
});
