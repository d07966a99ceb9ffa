import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { solidsHashOf } from "@toolroom/document";
import { meshVolume } from "@toolroom/geometry";
import { decodeMesh } from "@toolroom/model";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readSettings, startServer } from "../src/index.ts";
import { unpackFolder } from "./fixtures/packed-folder.ts";
import { viewOf, waivedIn } from "./fixtures/view.ts";
import { Caller, enter } from "./support/api.ts";
import { scratchFolder } from "./support/folders.ts";

const FIXTURES = join(import.meta.dirname, "fixtures");
const releases = readdirSync(FIXTURES).filter((name) => !name.endsWith(".ts"));

describe.each(releases)("what release %s stored", (release) => {
  const read = (name) => readFileSync(join(FIXTURES, release, name));
  const { project, asset, version, mould, branch, tokens, view, waived } = JSON.parse(read("expected.json"));
  const root = `/api/projects/${project}`;
  const dataDir = scratchFolder();
  let [server, ada] = [];
  const bearer = (token) => new Caller(server.url, { authorization: `Bearer ${token}` });
  const volumeAt = async (caller, ...request) =>
    meshVolume(decodeMesh(new Uint8Array(await (await caller.ok(...request)).arrayBuffer())));
  const productSize = async (id) =>
    (await ada.post(`/api/projects/${id}/assets/${asset}/reading?name=block.stl`)).summary.size;

  async function expectSignedOff(id) {
    const now = await waivedIn(ada, id);
    expect(now).toHaveLength(waived.length);
    expect(now).toEqual(expect.arrayContaining(waived));
    expect((await ada.get(`/api/projects/${id}/build`)).split.actions).toMatchObject([{ travel: expect.closeTo(8) }]);
    const [newest] = await ada.get(`/api/projects/${id}/versions`);
    expect(newest).toMatchObject({ name: "Issue B", current: true, decisions: [{ decision: "approve", name: "Di" }] });
    const stamped = await ada.ok("GET", `/api/projects/${id}/drawings/file?drawing=top-clamp&format=svg`);
    // An approval that records its solids holds for those alone, and a later release may build others.
    const [{ solids }] = newest.decisions;
    const { build } = await ada.get(`/api/projects/${id}/scene?lists=1`);
    expect(solids === null).toBe(release.startsWith("0.1.0"));
    const holds = solids === null || solids === solidsHashOf(build);
    expect(await stamped.text()).toMatch(holds ? /Approved [\d-]+ by Di/ : /the steel differs/);
  }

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

  test.runIf(mould)("its waivers hold, its slide keeps its edit, and its approval stands", async () => {
    await expectSignedOff(project);
    const buyer = bearer(tokens.buyer);
    const { decisions } = await buyer.get(`${root}/versions/${mould}/briefing`);
    expect(decisions).toMatchObject([{ decision: "approve", name: "Di", hash: view.versions[0].hash }]);
    await buyer.ok("GET", `${root}/versions/${mould}/decisions/${decisions[0].id}/record`);
  });

  test.runIf(branch)("its merged branch has nothing left to merge", async () => {
    expect(await ada.get(`${root}/branches`)).toMatchObject([{ id: branch, mergedAt: expect.any(String) }]);
    expect(await ada.get(`${root}/branches/${branch}/merge`)).toMatchObject({ changes: [], conflicts: [] });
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
    expect(await bearer(tokens.key).get("/api/projects")).toContainEqual(expect.objectContaining({ id: project }));
  });

  test("its supplier keeps their thread and their quote, and what they wrote can reach no other", async () => {
    const supplier = bearer(tokens.supplier);
    const { threads } = await supplier.get(`${root}/threads`);
    expect(threads).toMatchObject([{ party: "Acme", comments: [{ text: "H7?" }, { name: "bo" }] }]);
    expect(await supplier.get(`${root}/quotes`)).toMatchObject([{ price: 420, ended: null }]);
    expect(await ada.get(`${root}/links`)).toContainEqual(
      expect.objectContaining({ label: "Acme", ...(release.startsWith("0.1.0") && { expiresAt: null, madeBy: null }) }),
    );
    const sharing = `${root}/threads/${threads[0].id}/sharing`;
    await ada.post(sharing, { link: null });
    expect((await ada.call("POST", sharing, { link: (await ada.newLink(project, "review")).id })).status).toBe(422);
    await ada.post(sharing, { link: threads[0].link });
    expect((await supplier.get(`${root}/threads`)).threads).toEqual(threads);
  });

  test("its project file is imported whole", async () => {
    const [{ id: team }] = await ada.get("/api/organisations");
    const { id } = await ada.post(`/api/organisations/${team}/import`, read("project.toolroom"));
    expect(await viewOf(ada, id)).toMatchObject(view);
    expect(await productSize(id)).toEqual([40, 30, 10]);
    if (mould) await expectSignedOff(id);
  });

  test("its catalogue item is taken, and gives its solid", async () => {
    await ada.ok("DELETE", `${root}/library/items/acme/date-stamp`);
    await ada.post(`${root}/library/items`, read("item.zip"));
    const [item] = (await ada.get(`${root}/library`)).items;
    const volume = await volumeAt(ada, "POST", `${root}/library/preview`, { item, size: "8", params: { L: "12" } });
    expect(volume / (Math.PI * 16 * 12)).toBeCloseTo(1, 1);
  });
});
