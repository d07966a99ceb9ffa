import { deleteObjects } from "@toolroom/document";
import { verticalRays } from "@toolroom/geometry";
import { localPoint, placePoint } from "@toolroom/model";
import { expect, test } from "vitest";
import { bridge } from "./products.ts";
import { engine, faults, mould, partOf, sample } from "./workbench.ts";

/** By rays through the finished inserts: the core's height, and the gap over it. Nothing where the product is. */
function gapsOf(build) {
  const [above, below] = ["cavity-insert", "core-insert"].map((id) =>
    verticalRays(engine.mesh(partOf(build, id).mesh)),
  );
  const split = verticalRays(engine.mesh(build.products[0].split.cavity));
  return (x, y) => {
    const level = below(x, y).at(-1)?.[1];
    return { level, gap: above(x, y)[0]?.[0] - level, isParting: split(x, y)[0]?.[0] - level < 1e-3 };
  };
}

const placesIn = ({ min, max }) =>
  Array.from({ length: 6000 }, (_, i) =>
    [0, 1].map((k) => min[k] + (((i + 1) / 1.3247 ** (k + 1)) % 1) * (max[k] - min[k])),
  );

/** In plan, from the product's box, which its outline fills but for the corners. */
const beyond = ({ min, max }, place) => Math.hypot(...place.map((mm, k) => Math.max(0, min[k] - mm, mm - max[k])));

test("the halves bear on a land round the product and the runner, and are clear beyond it, over ramps too", async () => {
  const { doc, set, build: make, assembly } = await mould(bridge, "two-plate", { pull: [0, 0, 1], gate: "edge" });
  const build = await make();
  const [gapAt, core] = [gapsOf(build), partOf(build, "core-insert")];
  const { box } = assembly(build).impression;
  const land = assembly(build).value("parting-relief", "land");
  const away = (category, place) =>
    Math.min(
      ...build.channels
        .filter((channel) => category.test(channel.category))
        .map(({ frame, box }) => beyond(box, localPoint(frame, placePoint(core.frame, [...place, 0])).slice(0, 2))),
    );
  const found = placesIn(core.box)
    .map((place) => ({ place, out: beyond(box, place), ...gapAt(...place) }))
    .filter(({ isParting }) => isParting);
  const plain = found.filter(({ place }) => away(/vent/, place) > 0 && away(/runner|gate/, place) > 0);
  const sealing = plain.filter(({ out, place }) => out < land - 2 || away(/runner/, place) < 4);
  const clear = found.filter(({ out, place }) => out > land + 0.1 && away(/runner|sprue/, place) > 13);
  expect(sealing.filter(({ out }) => out > land + 3).length).toBeGreaterThan(10);
  expect(sealing.filter(({ gap }) => gap > 1e-3)).toEqual([]);
  expect(clear.filter(({ level }) => level > 1).length).toBeGreaterThan(10);
  expect(clear.filter(({ place }) => away(/vent/, place) === 0).length).toBeGreaterThan(10);
  expect(clear.filter(({ gap }) => Math.abs(gap - 1) > 1e-3)).toEqual([]);
  expect(faults(build).filter(({ code }) => /land|vent|melt/.test(code))).toEqual([]);

  // As in a design that was stored before there was a relief.
  set("parting-relief", "depth", 0);
  const whole = partOf(await make(), "cavity-insert").mesh;
  deleteObjects(doc, ["parting-relief"]);
  const without = await make();
  expect(partOf(without, "cavity-insert").mesh).toBe(whole);
  const gapWithout = gapsOf(without);
  expect(plain.filter(({ place }) => gapWithout(...place).gap > 1e-3)).toEqual([]);
}, 60_000);

test("a land that is too narrow for the clamp force is a warning, with the stress on it", async () => {
  const { set, build: make, assembly } = await mould(sample);
  const warned = (build) => build.findings.filter(({ code }) => code === "land");
  expect(warned(await make())).toEqual([]);
  set("check-limits", "clamp_margin", 100);
  set("parting-relief", "land", 5);
  const build = await make();
  const [projected, pressure] = assembly(build).values("product", "projected", "pressure");
  const [gapAt, { box }] = [gapsOf(build), partOf(build, "core-insert")];
  const places = placesIn(box);
  const bearing = places.map((place) => gapAt(...place)).filter(({ gap, isParting }) => isParting && gap < 1e-3);
  const area = (bearing.length / places.length) * (box.max[0] - box.min[0]) * (box.max[1] - box.min[1]);
  // The vents and the runner take a little of it.
  expect(Math.abs((warned(build)[0].values.stress * area) / (2 * pressure * projected) - 0.9)).toBeLessThan(0.1);
}, 60_000);
