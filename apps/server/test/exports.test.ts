import { createHash } from "node:crypto";
import { loadCatalog } from "@toolroom/catalog";
import { applyProposal, setField, setProduct } from "@toolroom/document";
import { readProduct, summarise } from "@toolroom/formats";
import { strFromU8, unzipSync } from "fflate";
import { extractText } from "unpdf";
import { expect, test } from "vitest";
import { enter } from "./support/api.ts";
import { editAs } from "./support/client.ts";
import { blockStl } from "./support/products.ts";
import { testServer } from "./support/server.ts";

const { url } = await testServer();
const ada = await enter(url, "Ada");
const project = await ada.newProject("Block");
const root = `/api/projects/${project}`;
const { asset } = await ada.post(`${root}/assets?name=block.stl`, blockStl());
await editAs(ada, project, (doc) => setProduct(doc, loadCatalog(), { asset, fileName: "block.stl" }));
// The plates and inserts stand for all parts, and one plate's machining for all.
await editAs(ada, project, async (doc) => {
  const { objects, ...proposal } = await ada.post(`${root}/proposal`);
  const kept = objects.filter(({ id, type, parent, item }) =>
    type === "operation"
      ? parent === "ejector-plate"
      : type === "part"
        ? /plate$|insert$|stop-pin$/.test(item) || id === "ejector-screw"
        : id !== "ring-screw-pattern",
  );
  applyProposal(doc, { ...proposal, objects: kept });
});
const version = await ada.post(`${root}/versions`, { name: "Rev A" });
const customer = await ada.newLink(project, "approve", { label: "Maker Ltd", downloads: true });
await customer.caller.post(`${root}/versions/${version.id}/decisions`, { decision: "approve", name: "王芳" });
await editAs(ada, project, (doc) => {
  setField(doc, "ejector-plate", "name", "Later plate");
  setField(doc, "ejector-plate", "params.thickness", "33");
});

const bodiesIn = async (bytes, fileName) => summarise(await readProduct({ bytes, fileName, shellsApart: true })).bodies;
const model = async (caller, query) => bodiesIn(await caller.bytes(`${root}/model?format=3mf&${query}`), "a.3mf");

test("a model is of the chosen parts, as they are now or in a version", async () => {
  const [now] = await model(ada, "parts=ejector-plate");
  const [then] = await model(ada, `parts=ejector-plate&version=${version.id}`);
  expect([now.size[2], then.size[2] < 33]).toEqual([33, true]);
  expect(await model(ada, "parts=riser,a-plate")).toHaveLength(3);
  expect(await ada.refusal("GET", `${root}/model?format=dwg`)).toEqual([400, expect.stringContaining("step, 3mf")]);
});

test("a supplier gets its own parts alone, and a customer none of the steel", async () => {
  const { caller: supplier } = await ada.newLink(project, "review", { parts: ["riser"], downloads: true });
  const xml = strFromU8(unzipSync(await supplier.bytes(`${root}/model?format=3mf`))["3D/3dmodel.model"]);
  const names = [...xml.matchAll(/<object [^>]*name="([^"]*)"/g)].map(([, name]) => name);
  expect(names.filter((name) => !name.startsWith("Riser"))).toEqual(["Block"]);
  expect(await model(supplier, "")).toHaveLength(2);
  expect(await model(customer.caller, "")).toMatchObject([
    { name: "Product with shrinkage", size: [30.15, 40.2, 10.05].map((mm) => expect.closeTo(mm, 1)) },
  ]);
  for (const [caller, part] of [
    [supplier, "a-plate"],
    [supplier, "product"],
    [customer.caller, "core-insert"],
  ])
    expect(await caller.refusal("GET", `${root}/model?format=stl&parts=${part}`)).toEqual([
      404,
      `There is no part "${part}" here.`,
    ]);
  for (const [caller, part] of [
    [supplier, "a-plate"],
    [customer.caller, "core-insert"],
  ])
    expect((await caller.call("GET", `${root}/edges?part=${part}`)).status).toBe(404);
  const { edges } = await supplier.get(`${root}/edges?part=riser`);
  expect(edges.filter(({ points }) => points.length === 2).length).toBeGreaterThanOrEqual(12);
  expect(strFromU8(await supplier.bytes(`${root}/model?format=step`))).not.toMatch(/Product|Parting/);
  const handOver = `${root}/versions/${version.id}/hand-over`;
  expect((await customer.caller.call("GET", handOver)).status).toBe(403);
});

test("the hand-over zip is of its version, whole, and true to its checksums, and its progress comes before it", async () => {
  const answer = Buffer.from(await ada.bytes(`${root}/versions/${version.id}/hand-over?post=heidenhain&progress=1`));
  const start = answer.indexOf("\nPK") + 1;
  const news = answer
    .subarray(0, start)
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(news.at(-1)).toEqual({ file: "block-rev-a.zip", bytes: answer.length - start, notes: [] });
  expect(news).toContainEqual({ stage: expect.stringMatching(/^Machining 1 of \d: Ejector plate/) });

  const files = Object.fromEntries(
    Object.entries(unzipSync(answer.subarray(start))).map(([path, bytes]) => [path.replace("block-rev-a/", ""), bytes]),
  );
  const text = (path) => strFromU8(files[path]);
  const paths = Object.keys(files).filter((path) => path !== "SHA256SUMS");
  const sha256 = (path) => createHash("sha256").update(files[path]).digest("hex");
  expect(text("SHA256SUMS")).toBe(paths.map((path) => `${sha256(path)}  ${path}\n`).join(""));
  expect(JSON.parse(text("manifest.json"))).toMatchObject({
    version: { name: "Rev A", hash: version.hash },
    approved: true,
    files: paths.filter((path) => path !== "manifest.json").map((path) => ({ path, sha256: sha256(path) })),
  });

  const report = JSON.parse(text("report.json"));
  const named = [...report.parts, ...report.models, ...report.programs].flatMap(({ file, sheet = [] }) =>
    [file, sheet].flat(),
  );
  expect(paths).toEqual(expect.arrayContaining([...named, "models/mould.step", "bom.xlsx", "checks.csv"]));
  const [program] = report.programs;
  const [plate] = await bodiesIn(files["models/3mf/ejector-plate.3mf"], "a.3mf");
  expect([text(program.file), -program.stock.min[2]]).toEqual([expect.stringContaining("END PGM"), plate.size[2]]);
  expect(plate.size[2]).toBeLessThan(33);
  expect(paths.filter((path) => /later/i.test(path) || text(path).includes("Later plate"))).toEqual([]);
  expect(text("README.txt")).toMatch(/Approved [\d-]+ by 王芳/);
  expect(text("models/mould.step")).toContain("PRODUCT('Parting surface'");
  const printed = async (path) => (await extractText(files[path], { mergePages: true })).text;
  expect(await printed("approval/1-approved.pdf")).toMatch(new RegExp(`${version.hash}.*王芳`, "s"));
  expect(await printed("drawings/ejector-plate.pdf")).toMatch(/Rev A.*Approved|Approved.*Rev A/s);
});
