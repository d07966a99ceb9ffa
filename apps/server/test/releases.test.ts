import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { meshVolume } from "@toolroom/geometry";
import { decodeMesh } from "@toolroom/model";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readSettings, startServer } from "../src/index.ts";
import { unpackFolder } from "./fixtures/packed-folder.ts";
import { viewOf } from "./fixtures/view.ts";
import { Caller, enter } from "./support/api.ts";
import { scratchFolder } from "./support/folders.ts";

const FIXTURES = join(import.meta.dirname, "fixtures");
const releases = readdirSync(FIXTURES).filter((name) => !name.endsWith(".ts"));

describe.each(releases)("what release %s stored", (release) => {
  const read = (name) => readFileSync(join(FIXTURES, release, name));
  const { project, asset, version, tokens, view } = JSON.parse(read("expected.json"));
  const root = `/api/projects/${project}`;
  const dataDir = scratchFolder();
  let [server, ada] = [];
  const bearer = (token) => new Caller(server.url, { authorization: `Bearer ${token}` });
  const volumeAt = async (caller, ...request) =>
    meshVolume(decodeMesh(new Uint8Array(await (await caller.ok(...request)).arrayBuffer())));
  const productSize = async (id) =>
    (await ada.post(`/api/projects/${id}/assets/${asset}/reading?name=block.stl`)).summary.size;

  beforeAll(async () => {
    unpackFolder(read("data.zip.br"), dataDir);
    server = await startServer(readSettings({ PORT: "0", DATA_DIR: dataDir }));
    ada = await enter(server.url, "ada", "sign-in");
  });
  afterAll(() => server?.close());

  test("its data folder opens whole, and builds", async () => {
    expect(await viewOf(await enter(server.url, "bo", "sign-in"), project)).toMatchObject(view);
    const { product, parts, split } = await ada.get(`${root}/build`);
    expect(product.size).toEqual([40, 30, 10]);
    expect(split).toBeDefined();
    expect(parts.map(({ name }) => name)).toEqual(expect.arrayContaining(["A plate", "Date stamp"]));
    expect((await ada.get(`${root}/library`)).items).toMatchObject([{ id: "acme/date-stamp" }]);
  });

  test("its links and its key open what they did, and no more", async () => {
    const [customer, supplier] = [bearer(tokens.customer), bearer(tokens.supplier)];
    await customer.ok("GET", `${root}/versions/${version}/briefing`);
    const { parts } = await customer.get(`${root}/review`);
    expect(
      await volumeAt(customer, "GET", `${root}/review/meshes/${parts[0].mesh}?version=${version}`),
    ).toBeGreaterThan(0);
    expect((await supplier.get(`${root}/review`)).parts.map(({ id }) => id)).toEqual(["a-plate"]);
    const { token } = await bearer(tokens.locked).post(`${root}/unlock`, { password: "open sesame" });
    expect(await bearer(token).get(root)).toMatchObject({ role: "view" });
    expect((await bearer(tokens.revoked).call("GET", root)).status).toBe(401);
    expect(await bearer(tokens.key).get("/api/projects")).toMatchObject([{ id: project }]);
  });

  test("its project file is imported whole", async () => {
    const [{ id: team }] = await ada.get("/api/organisations");
    const { id } = await ada.post(`/api/organisations/${team}/import`, read("project.toolroom"));
    expect(await viewOf(ada, id)).toMatchObject(view);
    expect(await productSize(id)).toEqual([40, 30, 10]);
  });

  test("its catalogue item is taken, and gives its solid", async () => {
    await ada.ok("DELETE", `${root}/library/items/acme/date-stamp`);
    await ada.post(`${root}/library/items`, read("item.zip"));
    const [item] = (await ada.get(`${root}/library`)).items;
    const volume = await volumeAt(ada, "POST", `${root}/library/preview`, { item, size: "8", params: { L: "12" } });
    expect(volume / (Math.PI * 16 * 12)).toBeCloseTo(1, 1);
  });
});
