import { readFileSync } from "node:fs";
import { join } from "node:path";
import { meshVolume } from "@toolroom/geometry";
import { decodeMesh } from "@toolroom/model";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { enter } from "./support/api.ts";
import { testServer } from "./support/server.ts";

const { url } = await testServer();
const EXAMPLE = join(import.meta.dirname, "../../../docs/examples/acme/date-stamp");
const files = (folder) =>
  Object.fromEntries(
    ["config.json", "template.json", "sizes.csv"].map((name) => [
      `${folder}/${name}`,
      readFileSync(join(EXAMPLE, name)),
    ]),
  );

test("an upload is all or nothing, serves its owner's other projects and nobody else's, and previews", async () => {
  const [owner, stranger] = [await enter(url, "owner"), await enter(url, "stranger")];
  const library = async (caller) => `/api/projects/${await caller.newProject()}/library`;
  const [first, second] = [await library(owner), await library(owner)];

  const refused = await owner.call(
    "POST",
    `${first}/items`,
    zipSync({ ...files("acme/a"), ...files("acme/b"), "acme/b/sizes.csv": Buffer.from("size,D\n6,x6\n") }),
  );
  expect([refused.status, (await refused.json()).error]).toEqual([
    422,
    expect.stringContaining("acme/b/sizes.csv, line 2"),
  ]);
  expect((await owner.get(first)).items).toEqual([]);

  await owner.ok("POST", `${first}/items`, zipSync({ ...files("acme/a"), ...files("acme/b") }));
  await owner.ok("DELETE", `${second}/items/acme/a`);
  const { items } = await owner.get(second);
  expect([items.map(({ id }) => id), (await stranger.get(await library(stranger))).items]).toEqual([["acme/b"], []]);

  const preview = await owner.call("POST", `${first}/preview`, { item: items[0], size: "12", params: { L: "20" } });
  expect(meshVolume(decodeMesh(new Uint8Array(await preview.arrayBuffer()))) / (Math.PI * 36 * 20)).toBeCloseTo(1, 1);
});
