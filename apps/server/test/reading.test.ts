import { createHash } from "node:crypto";
import { loadCatalog } from "@toolroom/catalog";
import { addObject, setPlastic, setProduct } from "@toolroom/document";
import { writeStl } from "@toolroom/formats";
import { decodeMesh, type FileRefusal, IDENTITY, type ProductSummary, type Proposal } from "@toolroom/model";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { box, boxFaces, soup } from "../../../packages/formats/test/files.ts";
import { StepFile } from "../../../packages/formats/test/step-file.ts";
import { enter } from "./support/api.ts";
import { editAs } from "./support/client.ts";
import { blockStl } from "./support/products.ts";
import { testServer } from "./support/server.ts";

const { url } = await testServer();
const owner = await enter(url, "owner");
const root = `/api/projects/${await owner.newProject()}`;
const assets = `${root}/assets`;

function balls(radius: number, count: number): Uint8Array<ArrayBuffer> {
  const file = new StepFile();
  file.product(
    "Balls",
    Array.from({ length: count }, () => file.ball(radius)),
  );
  return new TextEncoder().encode(String(file));
}

const streamed = (query: string, body: Uint8Array<ArrayBuffer>, signal?: AbortSignal) =>
  fetch(`${url}${assets}?${query}`, {
    method: "POST",
    headers: { ...owner.headers, accept: "text/event-stream" },
    body,
    signal,
  });

test("hanging up stops the reader, and keeps nothing", async () => {
  // Hours of meshing for each of the two readers. If either went on, the last file here would wait behind it.
  const endless = balls(5000, 200);
  const hangUp = async () => {
    const controller = new AbortController();
    const { body } = await streamed("name=balls.step&tolerance=0.001", endless, controller.signal);
    const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
    for (let heard = ""; !heard.includes("Meshing its faces to 0.001 mm"); ) {
      const { value } = (await reader?.read()) ?? {};
      heard += value ?? expect.fail(`The stream ended with ${heard}`);
    }
    return controller;
  };
  for (const controller of await Promise.all([hangUp(), hangUp()])) controller.abort();

  const events = await (await streamed("name=ball.step", balls(5, 1))).text();
  expect(events).toMatch(/"stage":"Checking and repairing \d+ triangles".*"asset":"[0-9a-f]{64}"/s);
  const hash = createHash("sha256").update(endless).digest("hex");
  expect((await owner.refusal("POST", `${assets}/${hash}/reading?name=balls.step`))[0]).toBe(404);
});

test("a stored file is meshed again to another tolerance", async () => {
  type Read = { asset: string; summary: ProductSummary };
  const coarse = await owner.post<Read>(`${assets}?name=ball.step&tolerance=0.1`, balls(10, 1));
  const fine = await owner.post<Read>(`${assets}/${coarse.asset}/reading?name=ball.step&tolerance=0.01`);
  const [less, more] = [coarse, fine].map(({ summary }) => (4000 * Math.PI) / 3 - summary.volume);
  expect(less).toBeGreaterThan(3 * more);
  expect(await owner.refusal("POST", `${assets}?name=ball.step&tolerance=7`, balls(10, 1))).toEqual([
    400,
    "tolerance: must be from 0.001 to 0.5 mm.",
  ]);
});

test("an open mesh is refused with its edges", async () => {
  const response = await owner.call("POST", `${assets}?name=open.stl`, writeStl(soup(box([10, 10, 10]).slice(2))));
  const { error, edges = "", surface = "" } = (await response.json()) as FileRefusal;
  const [rim, walls] = [edges, surface].map((text) => decodeMesh(Buffer.from(text, "base64")));
  expect([response.status, error]).toEqual([422, expect.stringMatching(/^open.stl: .*4 edges/)]);
  expect([rim.positions.filter((_, i) => i % 3 === 2), walls.indices.length]).toEqual([new Float32Array(8), 30]);
});

test("a file's bodies come with their pictures, and a choice that is not one product is refused", async () => {
  const bytes = writeStl(soup([...box([10, 10, 10]), ...box([5, 5, 5], [20, 0, 0])]));
  const { asset } = await owner.post<{ asset: string }>(`${assets}?name=two.stl`, bytes);
  const bodies = `${assets}/${asset}/bodies?name=two.stl&bodies=`;
  expect(await owner.post(`${bodies}2`)).toMatchObject({
    bodies: [{ volume: 1000 }, { volume: 125 }],
    sketches: { 1: expect.any(Array), 2: expect.any(Array) },
  });
  expect(await owner.refusal("POST", `${bodies}1,2`)).toEqual([422, expect.stringContaining("2 separate pieces")]);
  expect(await owner.refusal("POST", `${bodies}0`)).toEqual([400, expect.stringContaining("such as 2 or 1,2")]);
});

test("names in other scripts reach a download's name, and tell saved bases apart", async () => {
  const { headers } = await owner.ok("GET", `/api/projects/${await owner.newProject("Крышка 2")}/export`);
  expect(headers.get("content-disposition")).toBe(
    `attachment; filename="______-2.toolroom"; filename*=UTF-8''${encodeURIComponent("крышка-2.toolroom")}`,
  );
  const {
    plates,
    sizes,
    objects: parts,
  } = loadCatalog().bases.filter(({ supplier, type }) => `${supplier}/${type}` === "generic/two-plate")[0];
  for (const name of ["Малая", "Большая"])
    expect(await owner.post(`${root}/library/bases`, { name, plates, sizes, objects: parts })).toMatchObject({
      type: name.toLowerCase(),
    });
  const { objects } = await owner.post<Proposal>(`${root}/proposal`, { base: "team/большая:2530" });
  expect(objects.find(({ id }) => id === "base")).toMatchObject({ choices: { type: "большая" } });
  await owner.ok("DELETE", `${root}/library/bases/${encodeURIComponent("малая")}`);
});

test("a grade is checked as it joins the library, and a project's copy outlives it and travels in the project's file", async () => {
  const project = await owner.newProject();
  const root = `/api/projects/${project}`;
  const grade = { name: "Acme PC/ABS 45", family: "PC/ABS", shrinkageAlong: 0.7, density: 1.3 };
  expect(await owner.refusal("POST", `${root}/library/grades`, { ...grade, eject: 200 })).toEqual([
    422,
    expect.stringContaining("cannot be ejected at 200 °C"),
  ]);
  await owner.post(`${root}/library/grades`, grade);
  expect((await owner.get(`${root}/library`)).grades).toEqual([grade]);
  const { asset } = await owner.post(`${root}/assets?name=block.stl`, blockStl());
  await editAs(owner, project, (doc) => {
    setProduct(doc, loadCatalog(), { asset, fileName: "block.stl" });
    setPlastic(doc, loadCatalog(), grade);
  });
  await owner.ok("DELETE", `${root}/library/grades/${encodeURIComponent(grade.name)}`);
  expect((await owner.get(`${root}/library`)).grades).toEqual([]);

  const [{ id: team }] = await owner.get("/api/organisations");
  const copy = await owner.post(`/api/organisations/${team}/import`, await owner.bytes(`${root}/export`));
  const { shrinkage, product } = await owner.get(`/api/projects/${copy.id}/build`);
  expect(shrinkage).toBe(0.7);
  expect((1000 * product.mass) / product.volume).toBeCloseTo(1.3, 2);
});

test("a parting surface's file is its project's alone, and goes with it into a branch and a project file", async () => {
  const project = await owner.newProject();
  const root = `/api/projects/${project}`;
  const stepOf = (item) => {
    const file = new StepFile();
    file.product("Parting", [item(file)]);
    return new TextEncoder().encode(String(file));
  };
  const solid = stepOf((file) => file.solid(boxFaces([1, 2, 3])));
  for (const [name, bytes, cause] of [
    ["lid.step", solid, "it holds a solid"],
    ["lid.stl", blockStl(), "a parting surface must be a STEP file"],
  ])
    expect(await owner.refusal("POST", `${root}/surfaces?name=${name}`, bytes)).toEqual([
      422,
      expect.stringContaining(`${name}: ${cause}`),
    ]);

  const sheet = stepOf((file) => file.sheet(boxFaces([90, 90, 1]).slice(0, 1)));
  const { asset } = await owner.post(`${root}/surfaces?name=parting.step`, sheet);
  const errorsIn = async (id, file?) => {
    if (file) await editAs(owner, id, (doc) => addObject(doc, { type: "feature", kind: "parting_file", file }));
    return (await owner.get(`/api/projects/${id}/build`)).checks.map(({ message }) => message);
  };
  const file = { asset, fileName: "parting.step", datum: IDENTITY };
  expect(await errorsIn(project, file)).toEqual([]);
  expect(await errorsIn(await owner.newProject(), file)).toEqual([
    expect.stringContaining("does not have the file parting.step"),
  ]);

  const version = await owner.post(`${root}/versions`, { name: "First" });
  const branch = await owner.post(`${root}/versions/${version.id}/branches`, { name: "Trial" });
  const [{ id: team }] = await owner.get("/api/organisations");
  const copy = await owner.post(`/api/organisations/${team}/import`, await owner.bytes(`${root}/export`));
  for (const { id } of [branch, copy]) {
    expect(await errorsIn(id)).toEqual([]);
    expect(Object.keys(unzipSync(await owner.bytes(`/api/projects/${id}/export`)))).toContain(`assets/${asset}`);
  }
});
