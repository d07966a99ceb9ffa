import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { loadCatalog } from "@toolroom/catalog";
import {
  addObject,
  applyProposal,
  initDocument,
  readDesign,
  renameProject,
  setField,
  setProduct,
} from "@toolroom/document";
import {
  type Build,
  boxSize,
  decodeMesh,
  decodeMeshes,
  meshHashes,
  type ProductSummary,
  type Proposal,
  productOf,
} from "@toolroom/model";
import { describe, expect, test } from "vitest";
import * as Y from "yjs";
import { withLists } from "../src/builds/flat-build.ts";
import { JobThread, threadOptions } from "../src/builds/job-thread.ts";
import { proposeOn } from "../src/builds/proposing.ts";
import { WorkerLost } from "../src/errors.ts";
import { Caller, enter } from "./support/api.ts";
import { Client, until } from "./support/client.ts";
import { blockStl } from "./support/products.ts";
import { testServer } from "./support/server.ts";

const { url, editorDir } = await testServer();
const owner = await enter(url, "owner");
const sample = await owner.newProject("Sample", true);
const catalog = loadCatalog();

interface Report {
  product?: { volume: number };
  parts: { file: string }[];
  checks: { severity: string; code: string }[];
  programs: { file: string }[];
}

const at = (project: string, path: string) => `/api/projects/${project}/${path}`;
const sceneOf = (project: string) => owner.get<{ key: string; build: Build }>(at(project, "scene?lists=1"));

describe("the sample", () => {
  test("opens as a whole mould, with every mesh to be had", async () => {
    const { build } = await sceneOf(sample);
    expect(build.parts.length).toBeGreaterThanOrEqual(40);
    expect(build.findings.filter(({ severity }) => severity === "error")).toEqual([]);
    for (const hash of meshHashes(build)) {
      const response = await owner.ok("GET", at(sample, `meshes/${hash}`));
      expect(response.headers.get("cache-control")).toMatch(/^private, max-age/);
      expect(decodeMesh(new Uint8Array(await response.arrayBuffer())).indices.length).toBeGreaterThanOrEqual(12);
    }
  });

  test("gives several meshes at once, in the order asked for, or none", async () => {
    const hashes = [...new Set(meshHashes((await sceneOf(sample)).build))].slice(0, 5).reverse();
    const bytes = async (path) => new Uint8Array(await (await owner.ok("GET", at(sample, path))).arrayBuffer());
    const each = await Promise.all(hashes.map(async (hash) => decodeMesh(await bytes(`meshes/${hash}`))));
    expect(decodeMeshes(await bytes(`meshes?hashes=${hashes}`))).toEqual(each);
    const refused = [[hashes[0], "0".repeat(32)], [hashes[0], hashes[0]], Array.from({ length: 101 }, (_, i) => i)];
    const answers = await Promise.all(refused.map((some) => owner.call("GET", at(sample, `meshes?hashes=${some}`))));
    expect(answers.map(({ status }) => status)).toEqual([404, 400, 400]);
  });

  test("has a report whose files download", async () => {
    const { parts } = await owner.get<Report>(at(sample, "build"));
    const stl = await owner.bytes(at(sample, `build/${parts[0].file}`));
    expect(stl.length).toBe(84 + 50 * new DataView(stl.buffer).getUint32(80, true));
    const bom = await owner.ok("GET", at(sample, "build/bom.csv"));
    expect(bom.headers.get("content-disposition")).toBe('attachment; filename="bom.csv"');
    expect(await bom.text()).toContain("Quantity");
    expect(await owner.refusal("GET", at(sample, "build/parts/none.stl"))).toEqual([
      404,
      expect.stringContaining("none.stl"),
    ]);
  });

  test("follows an edit: building, then ready with a thicker plate", async () => {
    const thickness = ({ parts }: Build) =>
      parts.filter(({ id }) => id === "a-plate").map(({ box }) => boxSize(box)[2]);
    const before = await sceneOf(sample);
    const client = await new Client(url, sample, owner).synced();
    expect(client.statuses[0]).toMatchObject({ state: "ready", build: before.key });
    setField(client.doc, "a-plate", "params.thickness", String(thickness(before.build)[0] + 10));
    await until(() => client.statuses.some(({ state, build }) => state === "ready" && build !== before.key));
    expect(client.statuses.map(({ state }) => state)).toContain("building");
    const after = await sceneOf(sample);
    expect(after.key).toBe(client.statuses.at(-1)?.build);
    expect(thickness(after.build)).toEqual([thickness(before.build)[0] + 10]);
    const retired = meshHashes(before.build).find((hash) => !meshHashes(after.build).includes(hash));
    await owner.ok("GET", at(sample, `meshes/${retired}`));
  });

  test("lends another project neither its meshes nor, by its hash, its product", async () => {
    const product = productOf(readDesign((await new Client(url, sample, owner).synced()).doc));
    const { build } = await sceneOf(sample);
    if (!product) throw new Error("The sample has no product");
    const other = await owner.newProject();
    const client = await new Client(url, other, owner).synced();
    setProduct(client.doc, catalog, product);
    await client.saved();
    const report = await owner.get<Report>(at(other, "build"));
    expect(report.product).toBeUndefined();
    expect(report.checks).toMatchObject([{ severity: "error", code: "asset" }]);
    expect(await owner.refusal("POST", at(other, "proposal"))).toEqual([
      422,
      expect.stringContaining("does not have the file"),
    ]);
    expect((await owner.call("GET", at(other, `meshes/${build.products[0].mesh}`))).status).toBe(404);
  });
});

test("the scene is flat unless lists are asked for, and a flat build is read back whole but for its gates", async () => {
  const [flat, { key, build }] = [await owner.get(at(sample, "scene")), await sceneOf(sample)];
  const [{ mesh, split, measurements, fill }] = build.products;
  expect(flat).toMatchObject({ key, build: { product: { mesh }, split, facts: measurements, fill } });
  expect(Object.keys({ ...flat.build, ...flat.build.product })).not.toContain("products");
  const impressions = build.impressions.map((impression) => ({ ...impression, gates: [] }));
  expect(withLists(flat.build)).toEqual({ ...build, impressions });
  expect(withLists(build)).toBe(build);
});

describe("a project of one's own", () => {
  test("starts as an empty build, and its name follows the document", async () => {
    const project = await owner.newProject("Before");
    expect((await owner.get(at(project, "scene"))).build).toEqual({
      parts: [],
      bom: [],
      findings: [],
      overlaps: [],
      setups: [],
      cavities: [],
      channels: [],
      circuits: [],
      calculations: [],
      waived: [],
      waivers: [],
    });
    const client = await new Client(url, project, owner).synced();
    renameProject(client.doc, "After");
    await client.saved();
    expect((await owner.get<object[]>("/api/projects"))[0]).toEqual({
      id: project,
      name: "After",
      organisation: expect.any(String),
      branchOf: null,
      hasThumbnail: false,
      updatedAt: expect.any(String),
    });
  });

  test("goes from an upload to G-code, which an edit makes obsolete", async () => {
    const project = await owner.newProject();
    const bytes = blockStl();
    const { asset, summary } = await owner.post<{ asset: string; summary: ProductSummary }>(
      at(project, "assets?name=block.stl&unit=mm"),
      bytes,
    );
    expect(asset).toBe(createHash("sha256").update(bytes).digest("hex"));
    expect(summary.size).toEqual([40, 30, 10]);

    const client = await new Client(url, project, owner).synced();
    setProduct(client.doc, catalog, { asset, fileName: "block.stl", unit: "mm" });
    setField(client.doc, "product", "pull", [0, 0, 1]);
    await client.saved();
    const proposal = await owner.post<Proposal>(at(project, "proposal"));
    await client.roundTrip();
    expect(readDesign(client.doc).objects).toHaveLength(1);
    const isKept = ({ type, id }) => type !== "operation" || /^(cavity-(rough|flats)|a-plate-drill)$/.test(id);
    applyProposal(client.doc, { ...proposal, objects: proposal.objects.filter(isKept) });
    await client.saved();

    const report = await owner.get<Report>(at(project, "build?nc=1"));
    await client.roundTrip();
    const [status] = client.statuses.at(-1)?.programs ?? [];
    if (status?.state !== "ready") throw new Error(`The first program is ${JSON.stringify(status)}`);
    const gcode = await owner.bytes(at(project, `programs/${status.key}/gcode`));
    expect(new TextDecoder().decode(gcode)).toMatch(/^G0?1 /m);
    expect(Buffer.from(gcode).equals(await owner.bytes(at(project, `build/${report.programs[0].file}`)))).toBe(true);
    const { operations } = status.program;
    for (const [index, { points }] of operations.entries()) {
      expect((await owner.bytes(at(project, `programs/${status.key}/paths/${index}`))).length).toBe(points * 16);
    }
    expect((await owner.call("GET", at(project, `programs/${status.key}/paths/${operations.length}`))).status).toBe(
      404,
    );

    const text = async (path) =>
      new TextDecoder().decode(await owner.bytes(at(project, `programs/${status.key}/${path}`)));
    expect(await text("gcode?post=heidenhain")).toMatch(/^0 BEGIN PGM cavity-insert MM/);
    expect(await text("sheet")).toMatch(/^SET-UP SHEET: Cavity insert/);
    expect(await owner.refusal("GET", at(project, `programs/${status.key}/gcode?post=x`))).toEqual([
      422,
      expect.stringContaining("grbl"),
    ]);

    addObject(client.doc, { type: "cutter", kind: "bull", params: { diameter: "8", reach: "2" } });
    setField(client.doc, "cavity-rough", "choices.reach", "report");
    await client.saved();
    expect((await owner.call("GET", at(project, `programs/${status.key}/gcode`))).status).toBe(409);
    const [{ key }] = (await sceneOf(project)).build.setups;
    expect(await owner.refusal("GET", at(project, `programs/${key}/gcode`))).toEqual([
      422,
      expect.stringMatching(/failed its verification.*holder/),
    ]);
    expect((await owner.get<Report>(at(project, "build?nc=1"))).programs.map(({ file }) => file)).not.toContain(
      "nc/cavity-insert.nc",
    );
  });

  test("does not keep a file that cannot be read", async () => {
    const project = await owner.newProject();
    const bytes = new TextEncoder().encode("not a mesh");
    expect(await owner.refusal("POST", at(project, "assets?name=notes.stl"), bytes)).toEqual([
      422,
      expect.stringContaining("notes.stl"),
    ]);
    const client = await new Client(url, project, owner).synced();
    setProduct(client.doc, catalog, { asset: createHash("sha256").update(bytes).digest("hex"), fileName: "notes.stl" });
    await client.saved();
    expect((await owner.refusal("POST", at(project, "proposal")))[1]).toContain("does not have the file");
  });

  test.each([
    ["/api/projects", {}, 400, "name"],
    ["/api/projects", { name: "a\0b" }, 400, "control characters"],
    ["/api/projects", Uint8Array.of(123), 400, "not JSON"],
    ["/api/projects/%00/proposal", {}, 404, "no such project"],
    [at(sample, "assets"), blockStl(), 400, "name"],
    [at(sample, "assets?name=a.stl&unit=ft"), blockStl(), 400, "unit"],
    [at(sample, "proposal"), { base: "nine-plate" }, 422, "nine-plate"],
    ["/api/nothing", {}, 404, "no route"],
  ])("bad request %# is answered with its cause", async (path, body, status, cause) => {
    expect(await owner.refusal("POST", path, body)).toEqual([status, expect.stringContaining(cause)]);
  });

  test("an upload over the limit is refused before it is sent", async () => {
    const headers = { ...owner.headers, "content-length": String(200 * 1024 * 1024 + 1) };
    const upload = request(url + at(sample, "assets?name=huge.stl"), { method: "POST", headers });
    const status = new Promise((resolve) => upload.on("response", ({ statusCode }) => resolve(statusCode)));
    upload.flushHeaders();
    expect(await status).toBe(413);
    upload.destroy();
  });
});

test("the editor's export is served by Next.js's names, and nothing beside it", async () => {
  const visitor = new Caller(url);
  expect(await visitor.refusal("GET", "/")).toEqual([404, expect.stringContaining("not built")]);
  const script = "let a;".repeat(1000);
  const files = { "index.html": "home", "project.html": "editor", "project/page.txt": "payload", "404.html": "lost" };
  for (const [path, text] of Object.entries({ ...files, "_next/static/a.js": script, "../beside.txt": "private" })) {
    mkdirSync(dirname(join(editorDir, path)), { recursive: true });
    writeFileSync(join(editorDir, path), text);
  }
  const read = async (path: string) => {
    const response = await visitor.call("GET", path);
    return [response.status, await response.text(), response.headers.get("cache-control")];
  };
  expect(await read("/")).toEqual([200, "home", "no-cache"]);
  expect(await read("/project?id=1")).toEqual([200, "editor", "no-cache"]);
  expect(await read("/project/page.txt")).toEqual([200, "payload", "no-cache"]);
  expect(await read("/_next/static/a.js")).toEqual([200, script, expect.stringContaining("immutable")]);
  expect(await read("/_next/static/gone.js")).toEqual([404, "lost", "no-store"]);
  expect(await read("/..%2fbeside.txt")).toEqual([404, "lost", "no-store"]);
  const { headers } = await visitor.ok("GET", "/_next/static/a.js");
  expect(headers.get("content-encoding")).toBe("gzip");
  expect(headers.get("content-security-policy")).toContain("frame-ancestors 'none'");
  writeFileSync(join(editorDir, "_next/static/a.js.gz"), gzipSync("compressed ahead"));
  expect(await read("/_next/static/a.js")).toEqual([200, "compressed ahead", expect.stringContaining("immutable")]);
});

test("a proposal whose trial build loses its worker is made again without one", async () => {
  const thread = {
    run: async (_, { isUntried }) => (isUntried ? { objects: [] } : Promise.reject(new WorkerLost("It crashed."))),
  };
  expect(await proposeOn(thread, {}, {})).toEqual({ objects: [] });
});

test("a proposal tells its stages, and one that is cancelled goes no further", async () => {
  const thread = new JobThread(threadOptions("solids", 60_000, console));
  const { bytes, fileName } = await thread.run("sample", undefined);
  const doc = new Y.Doc();
  initDocument(doc, "Test");
  setProduct(doc, catalog, { asset: createHash("sha256").update(bytes).digest("hex"), fileName });
  const [stages, caller] = [[], new AbortController()];
  const onStage = (stage) => {
    stages.push(stage);
    caller.abort();
  };
  const proposing = proposeOn(
    thread,
    { design: readDesign(doc) },
    { assets: async () => bytes, onStage, signal: caller.signal },
  );
  await expect(proposing).rejects.toThrow();
  expect(stages[0]).toBe("Looking at the product");
  expect(stages).not.toContain("Proposing the mould");
  await thread.close();

  const told = await owner.ok("POST", `${at(sample, "proposal")}?progress=1`, {});
  expect(await told.text()).toMatch(/\{"stage":"Proposing the mould"\}.*"file".*"objects"/s);
});
