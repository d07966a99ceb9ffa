import fc from "fast-check";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { addObject, applyProposal, deleteObjects, readDesign, setField } from "../src/index.ts";
import { peers, plate, proposal, send, sync } from "./peers.ts";

function sharing(...objects) {
  const both = peers(2);
  applyProposal(both[0].doc, proposal(...objects));
  sync(...both);
  return both;
}

test("two simultaneous proposals give one mould", () => {
  const [a, b] = peers(2);
  for (const { doc } of [a, b]) applyProposal(doc, proposal(plate("a", 50), plate("b", 60)));
  sync(a, b);
  expect([a.ids(), b.ids()]).toEqual([
    ["a", "b"],
    ["a", "b"],
  ]);
});

test("edits to different fields both survive, and so does an edit that a proposal has not seen", () => {
  const [a, b] = sharing(plate("a", 50));
  setField(a.doc, "a", "params.thickness", "55");
  setField(b.doc, "a", "params.width", "120");
  applyProposal(b.doc, proposal(plate("a", 90)));
  sync(a, b);
  expect(a.object("a").params).toEqual({ thickness: "55", width: "120" });
});

test("two people set one value and the winner undoes: the value is still valid", () => {
  const [a, b] = sharing(plate("a", 50));
  setField(a.doc, "a", "params.thickness", "60");
  setField(b.doc, "a", "params.thickness", "70");
  sync(a, b);
  expect(a.object("a").params.thickness).toBe("70");
  b.undo.undo();
  sync(a, b);
  expect([a, b].map((peer) => peer.object("a").params.thickness)).toEqual(["50", "50"]);
});

test("undo takes back one's own edit, not a colleague's later one", () => {
  const [a, b] = sharing(plate("a", 50), plate("b", 50));
  setField(a.doc, "a", "params.thickness", "60");
  sync(a, b);
  setField(b.doc, "b", "params.thickness", "70");
  sync(a, b);
  a.undo.undo();
  expect(["a", "b"].map((id) => a.object(id).params.thickness)).toEqual(["50", "70"]);
});

test("A moves into B while B moves into A", () => {
  const [a, b] = sharing({ id: "a", type: "group" }, { id: "b", type: "group" });
  setField(a.doc, "a", "parent", "b");
  setField(b.doc, "b", "parent", "a");
  sync(a, b);
  for (const peer of [a, b]) expect(["a", "b"].map((id) => peer.object(id).parent)).toEqual([undefined, "a"]);
});

test("a part moved into a group that is being deleted comes to the top", () => {
  const [a, b] = sharing({ id: "group", type: "group" }, plate("p", 50));
  setField(a.doc, "p", "parent", "group");
  deleteObjects(b.doc, ["group"]);
  sync(a, b);
  expect(readDesign(a.doc).objects.map(({ id, parent }) => [id, parent])).toEqual([["p", undefined]]);
});

test("a malformed value falls back on the layer beneath, and spoils nothing else", () => {
  const seat = { kind: "mate", marker: "top", target: "b", targetMarker: "bottom" };
  const [{ doc, object }] = sharing({ ...plate("a", 50), mates: { seat } });
  setField(doc, "a", "params.thickness", 12);
  setField(doc, "a", "mates.half.offset", "3");
  doc.getMap("objects").set("junk", 7);
  doc.getMap("objects").get("a").set("__proto__.polluted", "yes");
  expect(object("a").params).toEqual({ thickness: "50", width: "100" });
  expect(Object.keys(object("a").mates)).toEqual(["seat"]);
  expect(readDesign(doc).findings.map(({ severity, parts }) => [severity, ...parts])).toEqual([
    ["warning", "a"],
    ["error", "junk"],
  ]);
  expect({}.polluted).toBeUndefined();
});

test("any stored value reads as a design (seed 3)", () => {
  const keys = fc.constantFrom(
    "type",
    "@type",
    "name",
    "@parent",
    "params",
    "@params.x",
    "mates.m",
    "@mates.m.kind",
    "order",
    "item",
    "@mates",
  );
  const values = fc.oneof(
    fc.jsonValue(),
    fc.constantFrom("part", "group", "a"),
    fc.constant(0).map(() => new Y.Text("x")),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(keys, values)), (entries) => {
      const [{ doc }] = sharing(plate("a", 50), plate("b", 60));
      for (const [key, value] of entries) doc.getMap("objects").get("a").set(key, value);
      const { objects, findings } = readDesign(doc);
      expect(objects.find(({ id }) => id === "b").params.thickness).toBe("60");
      expect(objects.length === 2 || findings.length > 0).toBe(true);
    }),
    { seed: 3, numRuns: 300 },
  );
});

test("five peers that edit, move, delete and undo, on and off line, reach one valid design (seed 4)", () => {
  const pick = (peer, n) => peer.ids()[n % peer.ids().length] ?? "none";
  const ACTIONS = [
    (peer, n, m) => setField(peer.doc, pick(peer, n), "params.thickness", String(m)),
    (peer, n, m) => setField(peer.doc, pick(peer, n), "parent", pick(peer, m)),
    (peer, n) => addObject(peer.doc, { type: "group", name: `Group ${n}`, parent: pick(peer, n) }),
    (peer, n) => deleteObjects(peer.doc, [pick(peer, n)]),
    (peer, n) => applyProposal(peer.doc, proposal(plate("a", n), plate(`p-${n % 3}`, n, "mould"))),
    (peer) => peer.undo.undo(),
    (peer) => peer.undo.redo(),
    (peer, n, _, all) => send(peer, all[n % 5]),
  ];
  const step = fc.tuple(fc.nat(4), fc.nat(ACTIONS.length - 1), fc.nat(99), fc.nat(99));
  fc.assert(
    fc.property(fc.array(step, { minLength: 40, maxLength: 120 }), (steps) => {
      const all = peers(5);
      applyProposal(all[0].doc, proposal(plate("a", 1), plate("b", 2), plate("c", 3)));
      sync(...all);
      for (const [who, action, n, m] of steps) ACTIONS[action](all[who], n, m, all);
      sync(...all);
      const [design, ...others] = all.map(({ doc }) => readDesign(doc));
      for (const other of others) expect(other).toEqual(design);
      expect(design.findings.filter(({ code }) => code !== "unmatched" && code !== "mixed")).toEqual([]);
      const depth = (id, steps = 0) => {
        expect(steps).toBeLessThanOrEqual(design.objects.length);
        return id === undefined ? steps : depth(design.objects.find((object) => object.id === id).parent, steps + 1);
      };
      for (const { id } of design.objects) depth(id);
      applyProposal(all[0].doc, proposal(plate("a", 1)));
      expect(readDesign(all[0].doc).findings.filter(({ code }) => code !== "unmatched")).toEqual([]);
    }),
    { seed: 4, numRuns: 60 },
  );
});
