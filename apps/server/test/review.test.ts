import { text } from "node:stream/consumers";
import { loadCatalog } from "@toolroom/catalog";
import {
  addRelation,
  deleteObjects,
  readDesign,
  renameProject,
  setField,
  setProduct,
  takeOffers,
} from "@toolroom/document";
import { meshVolume } from "@toolroom/geometry";
import { COARSENESS, decodeMesh, decodeMeshes, meshHashes, offersFor, quotedAs, rulingOn } from "@toolroom/model";
import { unzipSync, zipSync } from "fflate";
import { SMTPServer } from "smtp-server";
import { extractText } from "unpdf";
import { afterAll, describe, expect, test } from "vitest";
import { enter } from "./support/api.ts";
import { editAs, until } from "./support/client.ts";
import { blockStl, designMould } from "./support/products.ts";
import { testServer } from "./support/server.ts";

const mails: { to: string; raw: string }[] = [];
const smtp = new SMTPServer({
  disabledCommands: ["AUTH", "STARTTLS"],
  disableReverseLookup: true,
  async onData(stream, { envelope }, done) {
    mails.push({ to: envelope.rcptTo.map(({ address }) => address).join(), raw: await text(stream) });
    done();
  },
});
await new Promise((resolve) => smtp.listen(0, "127.0.0.1", resolve));
afterAll(() => smtp.close());

const { url } = await testServer({
  SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`,
  MAIL_FROM: "toolroom@example.com",
});
const ada = await enter(url, "Ada");
const bo = await ada.invite("Bo", "edit");
await bo.post("/api/inbox", { mail: false });
const project = await ada.newProject("Block");
const root = `/api/projects/${project}`;
const { asset } = await ada.post(`${root}/assets?name=secret-product.stl`, blockStl());
await editAs(ada, project, (doc) => setProduct(doc, loadCatalog(), { asset, fileName: "secret-product.stl" }));
await designMould(ada, project);

const supplier = async (label, limits = {}) => ada.newLink(project, "review", { label, ...limits });
const [acme, rival] = [
  await supplier("Acme", { parts: ["riser", "a-plate"], downloads: true }),
  await supplier("Rival"),
];
const pin = (part) => ({ part, at: [1, 2, 3] });
const threadsOf = async (caller) => (await caller.get(`${root}/threads`)).threads;

describe("suppliers", () => {
  test("a link to some parts is sent nothing of the rest, by any route that it can read", async () => {
    await rival.caller.post(`${root}/threads`, { pin: pin("a-plate"), text: "Rival's remark" });
    await rival.caller.post(`${root}/quotes`, { currency: "EUR", lines: [{ part: "a-plate", price: 4321.5 }] });
    const view = { eye: [0, 0, 1], target: [0, 0, 0], hidden: ["b-plate"] };
    await ada.post(`${root}/threads`, { pin: pin("a-plate"), text: "Internal remark" });
    const shared = await ada.post(`${root}/threads`, { pin: pin("a-plate"), text: "Can you grind this?", view });
    await ada.post(`${root}/threads/${shared.id}/sharing`, { link: acme.id });

    const { build } = await ada.get(`${root}/scene?lists=1`);
    const own = build.parts.filter(({ object }) => ["riser", "a-plate"].includes(object));
    const rest = build.parts.filter((part) => !own.includes(part));
    const hashes = [...meshHashes(build), build.products[0].analysis.survey].filter(
      (hash) => !own.some(({ mesh }) => mesh === hash),
    );
    const report = await acme.caller.get(`${root}/build`);
    expect(report.parts.map(({ id }) => id)).toEqual(own.map(({ id }) => id));

    // Every GET that OpenAPI lists, so that a route added later is read too.
    const { paths } = await ada.get("/api/openapi.json");
    const readable = Object.keys(paths).filter(
      (path) => paths[path].get && /^\/api\/projects\/\{id\}[^{]*$/.test(path),
    );
    let received = "";
    for (const path of [...readable.map((each) => each.replace("{id}", project)), `${root}/build/bom.csv`])
      received += await (await acme.caller.call("GET", path)).text();
    expect(received).toContain("Can you grind this?");
    const secrets = ["secret-product", asset, '"product"', "Rival", rival.id, "4321.5", "Internal", "@example.com"];
    const others = rest.flatMap(({ id, name }) => [`"${id}"`, name]);
    expect([...secrets, ...others, ...hashes].filter((secret) => received.includes(secret))).toEqual([]);

    const statusOf = async (path) => (await acme.caller.call("GET", root + path)).status;
    const files = (await ada.get(`${root}/build`)).parts.filter(({ id }) => rest.some((part) => part.id === id));
    const refused = [
      ...hashes.map((hash) => `/review/meshes/${hash}`),
      `/review/meshes/${asset}`,
      "/build/split/product.stl",
    ];
    for (const path of [...refused, `/build/${files[0].file}`, "/build/parts/product.stl"])
      expect(await statusOf(path), path).toBe(404);
    expect([await statusOf(`/review/meshes/${own[0].mesh}`), await statusOf(`/build/${report.parts[0].file}`)]).toEqual(
      [200, 200],
    );
    expect((await acme.caller.call("POST", `${root}/threads`, { pin: pin("b-plate"), text: "?" })).status).toBe(422);
    const quote = { currency: "EUR", lines: [{ part: "b-plate", price: 1 }] };
    expect((await acme.caller.call("POST", `${root}/quotes`, quote)).status).toBe(422);
  });

  test("a link to some parts gets their drawings, which name no other part", async () => {
    const printed = async (caller, query = "") =>
      (await extractText(await caller.bytes(`${root}/drawings/file${query}`), { mergePages: true })).text;
    expect(await printed(ada, "?drawing=a-plate")).toContain("Guide bush");
    const theirs = await printed(acme.caller);
    expect(theirs).toMatch(/A plate.*Riser/s);
    expect(theirs).not.toMatch(/Guide bush|insert|B plate|Assembly/);
    for (const drawing of ["b-plate", ":assembly"])
      expect((await acme.caller.call("GET", `${root}/drawings/file?drawing=${drawing}`)).status).toBe(404);
    expect(await ada.refusal("GET", `${root}/drawings/file?drawing=a-plate&format=dwg`)).toEqual([
      422,
      "The format must be pdf, dxf or svg.",
    ]);
  });

  test("a thread is answered, assigned and resolved, and cannot be passed to another supplier", async () => {
    const [{ id }] = await threadsOf(rival.caller);
    await bo.post(`${root}/threads/${id}/comments`, { text: "Noted", as: "Somebody else" });
    const { assignees } = await rival.caller.get(`${root}/threads`);
    expect(assignees.map(({ name }) => name)).toEqual(["Ada", "Bo", "Rival"]);
    await rival.caller.post(`${root}/threads/${id}`, { assignee: assignees[1].id, resolved: true });
    expect(await threadsOf(rival.caller)).toMatchObject([
      {
        resolved: true,
        assignee: { name: "Bo" },
        comments: [{ name: "Guest (Rival)" }, { name: "Bo", text: "Noted" }],
      },
    ]);
    expect(await ada.refusal("POST", `${root}/threads/${id}/sharing`, { link: acme.id })).toEqual([
      422,
      expect.stringContaining("Rival"),
    ]);
    expect((await acme.caller.call("POST", `${root}/threads/${id}/comments`, { text: "Me too" })).status).toBe(404);
  });

  test("assigning shares nothing: an editor shares a thread, and takes it back", async () => {
    const { id } = await ada.post(`${root}/threads`, { pin: pin("a-plate"), text: "Our margin is thin" });
    const thread = `${root}/threads/${id}`;
    const share = async (link) => (await bo.call("POST", `${thread}/sharing`, { link })).status;
    const reads = async ({ caller }) => (await threadsOf(caller)).some((each) => each.id === id);
    const reply = async ({ caller }) => (await caller.call("POST", `${thread}/comments`, { text: "Ours too" })).status;
    expect(await ada.refusal("POST", thread, { assignee: rival.id })).toEqual([422, expect.stringContaining("share")]);
    expect(await reads(rival)).toBe(false);

    // The wrong supplier, noticed before they write.
    await share(rival.id);
    await bo.post(thread, { assignee: rival.id });
    expect([await reads(rival), await reads(acme)]).toEqual([true, false]);
    await share(null);
    expect([await reads(rival), await reply(rival)]).toEqual([false, 404]);
    expect((await threadsOf(ada)).at(-1)).toMatchObject({ link: null, party: null, assignee: null });

    expect([await share(acme.id), await reply(acme), await share(null), await share(rival.id)]).toEqual([
      200, 200, 200, 422,
    ]);
    const renewed = await supplier("ACME");
    expect([await share(renewed.id), await reads(renewed), await reads(acme)]).toEqual([200, true, false]);
    await ada.ok("DELETE", `${root}/links/${renewed.id}`);
    expect((await ada.get(`${root}/threads`)).suppliers.map(({ name }) => name)).toEqual(["Acme", "Rival"]);
  });

  test("every route gives a coarsened mesh of a part that the link may not download", async () => {
    const version = (await ada.post(`${root}/versions`, { name: "For meshes" })).id;
    const { parts } = await ada.get(`${root}/review`);
    const hashOf = (id) => parts.find((part) => part.id === id).mesh;
    const fetched = async (caller, path) => decodeMesh(await caller.bytes(root + path));
    const link = async (role, limits) => (await ada.newLink(project, role, limits)).caller;
    const [watcher, customer] = [
      await link("view", { downloads: false }),
      await link("approve", { version, downloads: true }),
    ];
    const hash = hashOf("a-plate");
    const exact = await fetched(ada, `/review/meshes/${hash}`);
    expect(await fetched(acme.caller, `/review/meshes/${hash}`)).toEqual(exact);

    const coarse = await fetched(rival.caller, `/review/meshes/${hash}`);
    expect(coarse.indices.length).toBeLessThan(0.7 * exact.indices.length);
    expect(meshVolume(coarse) / meshVolume(exact)).toBeCloseTo(1, 2);
    const cornersOf = ({ positions }) =>
      Array.from({ length: positions.length / 3 }, (_, i) => positions.subarray(3 * i, 3 * i + 3));
    const truth = cornersOf(exact);
    const moves = cornersOf(coarse).map((a) =>
      Math.min(...truth.map((b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]))),
    );
    expect(Math.max(...moves)).toBeLessThan(COARSENESS);
    expect(moves.filter((mm) => mm > 0.01).length / moves.length).toBeGreaterThan(0.7);
    for (const other of [
      await fetched(watcher, `/meshes/${hash}`),
      decodeMeshes(await watcher.bytes(`${root}/meshes?hashes=${hash}`))[0],
      await fetched(watcher, `/review/meshes/${hash}?version=${version}`),
      await fetched(customer, `/review/meshes/${hash}`),
    ])
      expect(other).toEqual(coarse);

    const { build } = await ada.get(`${root}/scene`);
    const [survey, map] = await Promise.all(
      [ada, watcher].map((who) => fetched(who, `/meshes/${build.product.analysis.survey}`)),
    );
    expect([map.values, map.indices]).toEqual([survey.values, survey.indices]);
    expect(map.positions).not.toEqual(survey.positions);

    // With downloads, a customer has the product, and by no route the steel.
    const product = `/review/meshes/${hashOf("product")}`;
    expect(await fetched(customer, product)).toEqual(await fetched(ada, product));
    const listed = async (caller) => (await caller.get(`${root}/build?version=${version}`)).parts;
    expect(await listed(customer)).toMatchObject([{ id: "product" }]);
    for (const { id, file } of await listed(ada))
      expect((await customer.call("GET", `${root}/build/${file}`)).ok, id).toBe(id === "product");
  });

  test("a suggestion is checked, accepted once, and leaves the quote for the old size out of date", async () => {
    const lineOf = async () => (await acme.caller.get(`${root}/review`)).bom.find(({ name }) => name === "A plate");
    const line = quotedAs(await lineOf());
    const offer = { currency: "EUR", lines: [{ part: "a-plate", price: 250, leadDays: 10, line }], as: "Kim" };
    await acme.caller.post(`${root}/quotes`, offer);
    const { parts } = await acme.caller.get(`${root}/review`);
    const { path, value } = parts.find(({ id }) => id === "a-plate").values.find(({ label }) => label === "Thickness");
    const suggestion = (to) => ({ pin: pin("a-plate"), suggestion: { path, value: to }, as: "Kim" });
    expect((await acme.caller.call("POST", `${root}/threads`, suggestion(-5))).status).toBe(422);
    const { id } = await acme.caller.post(`${root}/threads`, suggestion(value + 10));
    await bo.post(`${root}/threads/${id}/suggestion`, { accept: true });
    expect((await bo.call("POST", `${root}/threads/${id}/suggestion`, { accept: true })).status).toBe(409);
    expect((await ada.get(`${root}/history`))[0]).toMatchObject({
      name: "Bo",
      note: "Accepted a suggestion from Acme",
      changes: [{ text: `A plate ${value} → ${value + 10}` }],
    });
    expect((await lineOf()).code).toMatch(new RegExp(`× ${value + 10}$`));
    expect(await ada.get(`${root}/quotes`)).toMatchObject([
      { party: "Acme", name: "Kim (Acme)", price: 250, leadDays: 10, line },
      { party: "Rival", price: 4321.5 },
    ]);
    expect(await acme.caller.refusal("POST", `${root}/quotes`, offer)).toEqual([
      422,
      expect.stringContaining("just changed"),
    ]);
  });

  test("a suggestion tells what has become of it, and replaces only the value that the editor saw", async () => {
    const thicken = (mm) => editAs(ada, project, (doc) => setField(doc, "plate-stack", "params.a", String(mm)));
    await thicken(60);
    const suggestion = { path: "params.thickness", value: 70 };
    const { id } = await acme.caller.post(`${root}/threads`, { pin: pin("a-plate"), suggestion });
    const told = async () => (await threadsOf(acme.caller)).at(-1).suggestion;
    const accept = (body) => bo.call("POST", `${root}/threads/${id}/suggestion`, { accept: true, ...body });
    await thicken(80);
    for (const stale of [{}, { from: 75 }]) expect((await accept(stale)).status).toBe(409);
    expect(await told()).toMatchObject({ state: "open", from: 60, now: 80 });
    await accept({ from: 80 });
    expect(await told()).toMatchObject({ state: "accepted", from: 80, now: 70 });
    await thicken(80);
    expect(await told()).toMatchObject({ state: "undone" });
    expect([(await accept()).status, (await told()).state]).toEqual([200, "accepted"]);
    await thicken(66);
    expect([await told(), (await accept({ from: 66 })).status]).toMatchObject([{ state: "replaced", now: 66 }, 409]);
  });

  test("a quote outlasts its part and its link, and says so", async () => {
    const brief = await supplier("Brief");
    await brief.caller.post(`${root}/quotes`, { currency: "EUR", lines: [{ part: "eye-bolt", price: 9 }] });
    const quote = async () => (await ada.get(`${root}/quotes`)).find(({ party }) => party === "Brief");
    expect(await quote()).toMatchObject({ ended: null });
    await editAs(ada, project, (doc) => deleteObjects(doc, ["eye-bolt"]));
    await ada.ok("DELETE", `${root}/links/${brief.id}`);
    expect(await quote()).toMatchObject({ title: "Eye bolt", price: 9, ended: "revoked" });
  });
});

describe("customers", () => {
  const name = (version) => ada.post(`${root}/versions`, { name: version });
  const customer = async (label, version) =>
    (await ada.newLink(project, "approve", { label, version: version.id })).caller;
  const at = (version, path) => `${root}/versions/${version.id}/${path}`;

  test("and suppliers are never sent a maker's order numbers or prices, by any route", async () => {
    const own = await ada.newProject("Priced");
    const path = `/api/projects/${own}`;
    await designMould(ada, own);
    const { bom } = await ada.get(`${path}/review`);
    const { name, code } = bom.find(({ category }) => category === "guide-pin");
    await ada.post(
      `${path}/library/prices/Zenith.csv`,
      Buffer.from(`name;size;order no;price\n${name};${code};ZN-77;987,65`),
    );
    const [table] = (await ada.get(`${path}/library`)).prices;
    const earlier = await ada.post(`${path}/versions`, { name: "Unpriced" });
    await editAs(ada, own, (doc) => takeOffers(doc, offersFor(table, bom, "EUR").offers));
    const version = await ada.post(`${path}/versions`, { name: "Priced" });
    await ada.newLink(own, "approve", { label: "Buyer", version: earlier.id });

    const { paths } = await ada.get("/api/openapi.json");
    const readable = Object.keys(paths)
      .filter((each) => paths[each].get && each.startsWith("/api/projects/{id}"))
      .map((each) => each.replace("{id}", own).replace(/versions\/\{\w+\}/, `versions/${version.id}`))
      .filter((each) => !each.includes("{"));
    const heard = async (caller, routes) => {
      let received = "";
      for (const each of routes) received += await (await caller.call("GET", each)).text();
      return ["Zenith", "ZN-77", "987.65"].filter((secret) => received.includes(secret));
    };
    expect(await heard(ada, [`${path}/build/bom.csv`])).toHaveLength(3);
    for (const role of ["approve", "review"]) {
      const { caller } = await ada.newLink(own, role, { label: "Buyer", version: version.id, downloads: true });
      expect(await heard(caller, [...readable, `${path}/build/bom.csv`])).toEqual([]);
    }
  });

  test("decide on one frozen version, see what has changed since their last, and get a record", async () => {
    const first = await name("Issue A");
    const early = await customer("Nordic", first);
    const frozen = await early.get(`${root}/review`);
    const briefing = await early.get(at(first, "briefing"));
    expect([briefing.since, briefing.findings.length > 0, frozen.bom]).toEqual([undefined, true, []]);
    await early.post(at(first, "decisions"), { decision: "changes", name: "Cy", note: "Use PP" });
    await editAs(ada, project, (doc) => {
      setField(doc, "product", "plastic", "PP");
      setField(doc, "a-plate", "attributes.margin", "40 %");
    });
    await name("Never shown");
    const second = await name("Issue B");
    expect(await early.get(`${root}/review`)).toEqual(frozen);
    for (const [method, path] of [
      ["GET", `${root}/review?version=${second.id}`],
      ["POST", at(second, "decisions")],
    ])
      expect((await early.call(method, path)).status).toBe(403);

    const [late, other] = [await customer("nordic", second), await customer("Another", second)];
    const { since } = await late.get(at(second, "briefing"));
    expect([since.name, ...since.changes.map((change) => change.text)]).toEqual([
      "Issue A",
      "Product, plastic ABS → PP",
    ]);
    const decision = await late.post(at(second, "decisions"), {
      decision: "approve",
      name: "Łucja Żak 王",
      note: "(a) \\ <b>",
    });
    expect(decision.hash).toBe(second.hash);
    expect(await other.get(at(second, "briefing"))).toEqual({
      ...(await late.get(at(second, "briefing"))),
      since: undefined,
      decisions: [],
    });

    const record = at(second, `decisions/${decision.id}/record`);
    const { text: printed } = await extractText(await late.bytes(record), { mergePages: true });
    for (const expected of ["Approved", "Issue B", second.hash, decision.solids, "Łucja Żak 王", "(a) \\ <b>", "PP, "])
      expect(printed).toContain(expected);
    expect((await other.call("GET", record)).status).toBe(404);

    const approved = async () => {
      const ruling = rulingOn((await bo.get(`${root}/versions`)).filter(({ id }) => id === second.id));
      return ruling.state === "approved" ? ruling.version : undefined;
    };
    await editAs(bo, project, (doc) => renameProject(doc, "Block, renamed"));
    expect(await approved()).toMatchObject({ name: "Issue B", current: true });
    const stamp = async (more = "") =>
      (await ada.ok("GET", `${root}/drawings/file?drawing=top-clamp&format=svg${more}`)).text();
    expect(await stamp()).toMatch(/Issue B.*Approved [\d-]+ by Łucja Żak 王/s);
    await editAs(bo, project, (doc) => renameProject(doc, "Block"));
    await editAs(bo, project, (doc) => setField(doc, "riser", "name", "Rail"));
    expect(await stamp()).toMatch(/Working copy.*Not approved/s);
    expect(await stamp(`&version=${first.id}`)).toMatch(/Issue A.*Changes requested/s);
    expect(await approved()).toMatchObject({ name: "Issue B", current: false });
    await late.post(at(second, "decisions"), { decision: "changes", name: "Cy" });
    expect(await approved()).toBeUndefined();
  });

  test("see the open errors, and no approval hides another link's request for changes", async () => {
    // An error that leaves the build whole, since an incomplete one has no drawings to stamp.
    await editAs(ada, project, (doc) => addRelation(doc, "riser", "limits", { value: "3", min: "1", max: "2" }));
    const version = await name("Issue C");
    const [quality, buyer] = [await customer("Nordic", version), await customer("Nordic", version)];
    const open = (await ada.get(`${root}/build`)).checks.filter(({ severity }) => severity === "error");
    const { errors, solids } = await buyer.get(at(version, "briefing"));
    expect([errors.map(({ message }) => message), open.length > 0]).toEqual([open.map(({ message }) => message), true]);

    const decide = (caller, decision, name, on = version) => caller.post(at(on, "decisions"), { decision, name });
    const stamp = async (query = "") =>
      (await ada.ok("GET", `${root}/drawings/file?drawing=top-clamp&format=svg${query}`)).text();
    await decide(quality, "changes", "Cy");
    const approval = await decide(buyer, "approve", "Di");
    expect(approval.solids).toBe(solids);
    const record = await buyer.bytes(at(version, `decisions/${approval.id}/record`));
    expect((await extractText(record, { mergePages: true })).text).toContain("open error");
    expect(await stamp()).toMatch(/Changes requested [\d-]+ by Cy/);

    // Nor does naming the same design again.
    const again = await name("Issue D");
    const later = await customer("Nordic", again);
    await decide(later, "approve", "Di", again);
    expect(await stamp(`&version=${again.id}`)).toMatch(/Issue D.*Changes requested/s);
    await decide(quality, "approve", "Cy");
    expect(await stamp()).toMatch(/Approved [\d-]+ by Cy/);
  });
});

test("activity reaches the others' inboxes, and the email of those who want it", async () => {
  await acme.caller.post(`${root}/threads`, {
    pin: pin("a-plate"),
    text: "Last word",
    as: "Kim\r\nBcc: x@example.com",
  });
  const { activities } = await ada.get("/api/inbox");
  expect(activities[0]).toMatchObject({
    project,
    unread: true,
    text: expect.stringMatching(/^Kim.*on A plate: Last word$/),
  });
  expect(activities.filter((activity) => activity.text.startsWith("Ada"))).toEqual([]);
  await ada.post("/api/inbox", { readTo: activities[1].id });
  expect((await ada.get("/api/inbox")).activities.filter(({ unread }) => unread)).toHaveLength(1);

  await until(() => mails.length === activities.length);
  expect(new Set(mails.map(({ to }) => to))).toEqual(new Set(["ada@example.com"]));
  const { raw } = mails.find((mail) => mail.raw.includes("Last word"));
  expect(raw).toMatch(/^Subject: Block: Kim/m);
  expect(raw.split("\r\n\r\n")[0]).not.toMatch(/^Bcc/m);
  expect(mails.filter((mail) => mail.raw.includes(acme.token))).toEqual([]);
});

describe("a project file", async () => {
  const zoe = await enter((await testServer()).url, "Zoe");
  const [{ id: home }] = await zoe.get("/api/organisations");
  const importing = `/api/organisations/${home}/import`;
  const withoutIds = (value) =>
    JSON.parse(
      JSON.stringify(value, (key, each) =>
        ["id", "version", "author", "link", "assignee", "imported", "ended"].includes(key) ? undefined : each,
      ),
    );

  test("opens whole on another server", async () => {
    const { id } = await zoe.post(importing, await ada.bytes(`${root}/export`));
    for (const path of ["/history", "/versions", "/quotes", "/review"])
      expect(withoutIds(await zoe.get(`/api/projects/${id}${path}`)), path).toEqual(
        withoutIds(await ada.get(root + path)),
      );
    expect(withoutIds((await zoe.get(`/api/projects/${id}/threads`)).threads)).toEqual(
      withoutIds(await threadsOf(ada)),
    );
    const design = await editAs(zoe, id, readDesign);
    expect([design, design.items.length > 0]).toEqual([await editAs(ada, project, readDesign), true]);
    expect((await zoe.get(`/api/projects/${id}/versions`))[0].decisions[0].imported).toBe(true);
    expect(await zoe.get(`/api/projects/${id}/links`)).toEqual([]);
    expect(new Set((await zoe.get(`/api/projects/${id}/quotes`)).map(({ ended }) => ended))).toEqual(
      new Set(["imported"]),
    );
  });

  test("keeps an approval only if this server builds the steel that was approved", async () => {
    const stampAfter = async (bytes) => {
      const { id } = await zoe.post(importing, bytes);
      return (await zoe.ok("GET", `/api/projects/${id}/drawings/file?drawing=top-clamp&format=svg`)).text();
    };
    const files = unzipSync(await ada.bytes(`${root}/export`));
    expect(await stampAfter(zipSync(files, { level: 0 }))).toMatch(/Approved [\d-]+ by Cy/);
    // As if the first server had built other solids from the same design.
    const manifest = Buffer.from(files["toolroom.json"])
      .toString()
      .replace(/"solids":"\w+"/g, `"solids":"${"0".repeat(64)}"`);
    expect(await stampAfter(zipSync({ ...files, "toolroom.json": Buffer.from(manifest) }, { level: 0 }))).toContain(
      "the steel differs",
    );
  });

  test("is refused with its cause when it is damaged, and leaves nothing behind", async () => {
    const whole = await ada.bytes(`${root}/export`);
    const files = unzipSync(whole);
    const changed = (path, bytes) => zipSync({ ...files, [path]: bytes }, { level: 0 });
    const before = await zoe.get("/api/projects");
    for (const [bytes, cause] of [
      [whole.subarray(0, -30), "cut short"],
      [zipSync({ "part.stl": blockStl() }), "no toolroom.json"],
      [changed("toolroom.json", Buffer.from('{"format":2}')), "newer"],
      [changed(`assets/${asset}`, Buffer.from("solid")), "secret-product.stl"],
      [changed("versions/1.yjs", files["document.yjs"]), "versions/1.yjs does not match"],
    ])
      expect(await zoe.refusal("POST", importing, bytes)).toEqual([422, expect.stringContaining(cause)]);
    expect(await zoe.get("/api/projects")).toEqual(before);
  });

  test("erased from the bin, takes its versions and decisions with it, and leaves its duplicate whole", async () => {
    const [{ id }] = await zoe.get("/api/projects");
    const twin = await zoe.post(`/api/projects/${id}/duplicate`);
    await zoe.ok("DELETE", `/api/projects/${id}`);
    await zoe.ok("DELETE", `/api/organisations/${home}/bin/${id}`);
    expect(await zoe.get(`/api/organisations/${home}/bin`)).toEqual([]);
    expect(unzipSync(await zoe.bytes(`/api/projects/${twin.id}/export`))[`assets/${asset}`]).toEqual(blockStl());
  });
});
