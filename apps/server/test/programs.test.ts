import { addObject, deleteObjects, setField, waive } from "@toolroom/document";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { enter } from "./support/api.ts";
import { editAs } from "./support/client.ts";
import { testServer } from "./support/server.ts";

const { url } = await testServer();
const ada = await enter(url, "Ada");
const project = await ada.newProject("Blocks");
const root = `/api/projects/${project}`;
const edit = (change) => editAs(ada, project, change);

const addHole = (doc, parent, diameter, u) =>
  addObject(doc, { type: "form", kind: "hole", parent, params: { diameter: `${diameter}`, u: `${u}` } });
function addBlock(doc, name, x, diameters = []) {
  const parent = addObject(doc, { type: "part", name, item: "generic/own-part", place: { x: `${x}` } });
  addObject(doc, { type: "form", kind: "block", parent, params: { height: "10" } });
  for (const [i, diameter] of diameters.entries()) addHole(doc, parent, diameter, 12 * i - 12);
  if (diameters.length > 0) addObject(doc, { type: "operation", kind: "drill", name: "Drilling", parent });
  return parent;
}
const ids = {};
await edit((doc) => {
  ids.left = addBlock(doc, "Плита", 0, [8, 5]);
  ids.right = addBlock(doc, "Right", 100, [6, 5]);
  ids.spare = addBlock(doc, "Spare", 200);
});

const report = () => ada.get(`${root}/build?nc=1`);
async function gcodePath(part, post = "fanuc", at = root) {
  await ada.get(`${at}/build`);
  const { build } = await ada.get(`${at}/scene`);
  return `${at}/programs/${build.setups.find((setup) => setup.part === part).key}/gcode?post=${post}`;
}
const gcode = async (...which) => strFromU8(await ada.bytes(await gcodePath(...which)));
async function handOver(name) {
  const { id } = await ada.post(`${root}/versions`, { name });
  const files = Object.entries(unzipSync(await ada.bytes(`${root}/versions/${id}/hand-over?post=fanuc`)));
  return Object.fromEntries(files.map(([path, bytes]) => [path.replace(/.*?\//, ""), strFromU8(bytes)]));
}
/** The program's number, and for each drill the number that it is called by. */
const numbersIn = (text) => ({
  program: /^O(\d+)$/m.exec(text)[1],
  ...Object.fromEntries([...text.matchAll(/(D\d+) DRILL\)\n[^(]*?^T(\d+) M6/gm)].map(([, drill, n]) => [drill, +n])),
});

test("a tool keeps one number, and a program its own, in any order of download, through edits and in a project file", async () => {
  const [right, left] = [numbersIn(await gcode(ids.right)), numbersIn(await gcode(ids.left))];
  expect(left.D5).toBe(right.D5);
  expect(new Set([left.D8, left.D5, right.D6]).size).toBe(3);
  expect(left.program).not.toBe(right.program);

  await edit((doc) => {
    addHole(doc, ids.right, 9, 12);
    setField(doc, ids.right, "name", "Renamed");
  });
  expect(numbersIn(await gcode(ids.right))).toEqual({ ...right, D9: 4 });
  expect(numbersIn(await gcode(ids.left))).toEqual(left);
  const listed = (await report()).programs.find(({ part }) => part === ids.left);
  expect(listed).toMatchObject({ file: "nc/plita-top.nc", number: +left.program });
  expect(strFromU8(await ada.bytes(`${root}/build/${listed.sheet}`))).toMatch(
    new RegExp(`^ +${left.D8} +Ø8 drill`, "m"),
  );

  const version = await ada.post(`${root}/versions`, { name: "To try" });
  const branch = await ada.post(`${root}/versions/${version.id}/branches`, { name: "Trial" });
  expect(numbersIn(await gcode(ids.left, "fanuc", `/api/projects/${branch.id}`))).toEqual(left);

  // Numbered afresh, the program that is fetched first would be O1001, with T1 and T2.
  const [{ id: team }] = await ada.get("/api/organisations");
  for (const from of [root, `/api/projects/${branch.id}`]) {
    const { id } = await ada.post(`/api/organisations/${team}/import`, await ada.bytes(`${from}/export`));
    expect(numbersIn(await gcode(ids.left, "fanuc", `/api/projects/${id}`))).toEqual(left);
    expect(numbersIn(await gcode(ids.right, "fanuc", `/api/projects/${id}`))).toEqual({ ...right, D9: 4 });
  }
});

test("GRBL's download is a file for each tool, and the sheet that lists them", async () => {
  const files = unzipSync(await ada.bytes(await gcodePath(ids.left, "grbl")));
  const names = Object.keys(files);
  expect(names).toEqual(
    [/^plita-top-01-t\d.nc$/, /^plita-top-02-t\d.nc$/, /^plita-top.txt$/].map((name) => expect.stringMatching(name)),
  );
  expect(strFromU8(files[names[2]])).toMatch(/Files, in order.*-01-t\d +Ø8 drill.*-02-t\d +Ø5 drill/s);
});

test("a part that an open error names has no G-code on any way out, until the error is waived", async () => {
  const [before, other] = [await gcode(ids.left), await gcode(ids.right)];
  await edit((doc) => {
    setField(doc, ids.spare, "pockets", false);
    setField(doc, ids.spare, "place.x", "-38");
  });
  const { checks, programs, withheld } = await report();
  const error = checks.find(({ code }) => code === "interference");
  const reason = expect.stringContaining(error.message);
  expect([programs.map(({ part }) => part), withheld]).toMatchObject([[ids.right], [{ part: ids.left, reason }]]);
  expect(await ada.refusal("GET", await gcodePath(ids.left))).toEqual([422, reason]);
  expect(await ada.refusal("GET", `${root}/build/nc/plita-top.nc`)).toEqual([422, reason]);
  const { caller: supplier } = await ada.newLink(project, "review", { downloads: true });
  expect((await supplier.call("GET", await gcodePath(ids.left))).status).toBe(403);
  expect((await supplier.call("GET", `${root}/build/nc/plita-top.nc`)).status).toBe(404);

  const files = await handOver("Clashing");
  expect(Object.keys(files).filter((path) => path.endsWith(".nc"))).toEqual(["nc/renamed-top.nc"]);
  expect(files["nc/renamed-top.nc"]).toBe(other);
  expect(files["README.txt"]).toMatch(
    /Left out\s+Плита, top has no program. The part has an open error.*no program, .*\s+Spare/s,
  );

  await edit((doc) => waive(doc, error, "It is pressed in", "Ada"));
  expect(await gcode(ids.left)).toBe(before);
});

test("a build that lacks a part gives no G-code, model or drawing of any", async () => {
  await edit((doc) => {
    ids.broken = addObject(doc, { type: "part", name: "Lost", item: "nobody/nothing" });
  });
  const reason = [422, expect.stringMatching(/stale or incomplete.*Lost/)];
  expect(await ada.refusal("GET", await gcodePath(ids.right))).toEqual(reason);
  expect(await ada.refusal("GET", `${root}/model?format=stl`)).toEqual(reason);
  expect(await ada.refusal("GET", `${root}/drawings/file`)).toEqual(reason);
  const { caller: supplier } = await ada.newLink(project, "review", { parts: [ids.right], downloads: true });
  expect(await supplier.refusal("GET", `${root}/model?format=stl`)).toEqual([422, expect.not.stringContaining("Lost")]);
  expect((await supplier.call("GET", `${root}/build/parts/renamed.stl`)).status).toBe(422);
  const files = await handOver("Lacking");
  expect(Object.keys(files).filter((path) => /^nc\/|\.(step|dxf|pdf)$/.test(path))).toEqual([]);
  expect(files["README.txt"]).toContain("There are no models and no programs. The build is stale or incomplete");
  await edit((doc) => deleteObjects(doc, [ids.broken]));
});

test("an unknown steel has no program until it is described, and is then cut and weighed as described", async () => {
  const speed = async () => Number(/^S(\d+)/m.exec(await gcode(ids.right))[1]);
  await edit((doc) => setField(doc, ids.right, "material", "1,2311 "));
  const alloy = await speed();

  await edit((doc) => setField(doc, ids.right, "material", "Mould bronze"));
  const { checks, programs } = await report();
  expect(checks).toContainEqual(expect.objectContaining({ severity: "error", code: "material", parts: [ids.right] }));
  expect(programs.map(({ part }) => part)).toEqual([ids.left]);

  await edit((doc) =>
    addObject(doc, { type: "metal", name: "mould bronze", cutting: "hardened", params: { density: "9" } }),
  );
  // The roughing speeds of the manual's table.
  expect((await speed()) / alloy).toBeCloseTo(60 / 100, 2);
  const { bom } = (await ada.get(`${root}/scene`)).build;
  const volume = 40 * 40 * 10 - (Math.PI / 4) * (6 ** 2 + 5 ** 2 + 9 ** 2) * 10;
  expect(bom.find(({ name }) => name === "Renamed").mass).toBeCloseTo((volume * 9) / 1e6, 3);
});
