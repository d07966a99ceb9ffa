import type { Caller } from "./api.ts";
import {
  ACCOUNTS,
  ALL_IN_PROJECT,
  ANYONE,
  BROWSERS,
  CUSTOMERS,
  DISCUSSANTS,
  DOWNLOADERS,
  EDITORS,
  inProject,
  MANAGERS,
  MEMBERS,
  NOBODY,
  ORGANISATION,
  type Refusals,
  SUPPLIERS,
  VIEWERS,
} from "./callers.ts";

export interface Row {
  refused: Refusals;
  /** The status for those let in: 200, unless the call is wrong on purpose. */
  passed?: number;
  body?: unknown;
  query?: string;
  /** For a call that uses something up: makes another for each caller, and gives its parameters. */
  fresh?(): Promise<Record<string, string>>;
}

const PNG = Buffer.from("89504e470d0a1a0a", "hex");
export const PIN = { part: "a-plate", at: [0, 0, 0] };

/** The rows for organisations, history and reviews. */
export function teamRows(owner: Caller, project: string, organisation: string): Record<string, Row> {
  const [P, O] = ["/api/projects/:id", "/api/organisations/:organisation"];
  const root = `/api/projects/${project}`;
  const ofTheVersion = inProject(
    ...(["owner", "editor", "editor's API key", "viewer", "approve link"] as const),
    ...(["edit link", "view link", "view link without downloads"] as const),
  );
  const binned = async () => {
    const id = await owner.newProject();
    await owner.ok("DELETE", `/api/projects/${id}`);
    return { ":project": id };
  };
  const invited = async () => ({
    ":invitation": (await owner.post(`/api/organisations/${organisation}/invitations`, { role: "view" })).id,
  });
  // A supplier is let onto the route, and finds no thread there but its own.
  const teamThread = { ...DISCUSSANTS, "review link": 404, "review link to a part, with downloads": 404 };
  return {
    "GET /api/metrics": { refused: NOBODY },
    "GET /api/server": { refused: ANYONE },
    "GET /api/openapi.json": { refused: ANYONE },
    "POST /api/auth/change-password": { refused: BROWSERS, body: {}, passed: 400 },
    "POST /api/administration/password": { refused: NOBODY, body: {} },
    "POST /api/administration/backup": { refused: NOBODY, body: {} },
    "GET /api/keys": { refused: BROWSERS },
    "POST /api/keys": { refused: BROWSERS, body: { name: "Key" } },
    "DELETE /api/keys/:key": { refused: BROWSERS, passed: 404 },
    "GET /api/inbox": { refused: ACCOUNTS },
    "POST /api/inbox": { refused: ACCOUNTS, body: {} },
    "GET /api/invitation": { refused: NOBODY },
    "POST /api/invitation": { refused: { ...NOBODY, ...BROWSERS }, body: {} },
    "GET /api/organisations": { refused: ACCOUNTS },
    "POST /api/organisations": { refused: ACCOUNTS, body: { name: "Second" } },
    [`POST ${O}`]: { refused: ORGANISATION.owner, body: { name: "Renamed" } },
    [`GET ${O}/members`]: { refused: ORGANISATION.members },
    [`POST ${O}/members/:member`]: { refused: ORGANISATION.owner, body: { role: "view" }, passed: 404 },
    [`DELETE ${O}/members/:member`]: { refused: ORGANISATION.owner, passed: 404 },
    [`GET ${O}/invitations`]: { refused: ORGANISATION.owner },
    [`POST ${O}/invitations`]: { refused: ORGANISATION.owner, body: { role: "view" } },
    [`DELETE ${O}/invitations/:invitation`]: { refused: ORGANISATION.owner, fresh: invited },
    [`GET ${O}/bin`]: { refused: ORGANISATION.managers },
    [`POST ${O}/bin/:project/restore`]: { refused: ORGANISATION.managers, fresh: binned },
    [`DELETE ${O}/bin/:project`]: { refused: ORGANISATION.owner, fresh: binned },
    [`POST ${O}/import`]: { refused: ORGANISATION.managers, body: Uint8Array.of(1), passed: 422 },

    [`POST ${P}/duplicate`]: { refused: MANAGERS, body: {} },
    [`GET ${P}/export`]: { refused: MANAGERS },
    [`POST ${P}/thumbnail`]: { refused: EDITORS, body: PNG },
    [`GET ${P}/thumbnail`]: { refused: VIEWERS },
    [`POST ${P}/unlock`]: {
      refused: {
        ...NOBODY,
        ...Object.fromEntries(
          Object.keys(inProject())
            .filter(isGoodLink)
            .map((who) => [who, undefined]),
        ),
      },
      body: { password: "a link's password" },
    },
    [`GET ${P}/history`]: { refused: VIEWERS },
    [`GET ${P}/compare`]: { refused: VIEWERS },
    [`GET ${P}/versions`]: { refused: VIEWERS },
    [`POST ${P}/versions`]: { refused: EDITORS, body: { name: "Next" } },
    [`POST ${P}/versions/:version/restore`]: { refused: EDITORS, body: {} },
    [`GET ${P}/replaced`]: { refused: EDITORS },
    [`POST ${P}/replaced/:hash/restore`]: { refused: EDITORS, body: {}, passed: 404 },
    [`POST ${P}/versions/:version/branches`]: { refused: MANAGERS, body: { name: "Alternative" } },
    [`GET ${P}/branches`]: { refused: MEMBERS },
    [`GET ${P}/branches/:branch/merge`]: { refused: MEMBERS },
    [`POST ${P}/branches/:branch/merge`]: { refused: MANAGERS, body: { stamp: "stale" }, passed: 409 },
    [`GET ${P}/versions/:version/briefing`]: { refused: CUSTOMERS },
    [`POST ${P}/versions/:version/decisions`]: { refused: CUSTOMERS, body: { decision: "approve", name: "Cy" } },
    [`GET ${P}/versions/:version/decisions/:decision/record`]: {
      refused: { ...ofTheVersion, "view link to a version": 404 },
    },
    [`GET ${P}/model`]: {
      refused: { ...DOWNLOADERS, "review link to a part, with downloads": undefined },
      query: "?format=dwg",
      passed: 400,
    },
    [`GET ${P}/edges`]: {
      refused: { ...DOWNLOADERS, "review link to a part, with downloads": undefined },
      query: "?part=none",
      passed: 404,
    },
    [`GET ${P}/versions/:version/hand-over`]: { refused: DOWNLOADERS, query: "?post=abacus", passed: 400 },
    [`GET ${P}/review`]: { refused: ALL_IN_PROJECT },
    // The mesh is not the A plate's.
    [`GET ${P}/review/meshes/:hash`]: { refused: { ...ALL_IN_PROJECT, "review link to a part, with downloads": 404 } },
    [`GET ${P}/threads`]: { refused: DISCUSSANTS },
    [`POST ${P}/threads`]: { refused: DISCUSSANTS, body: { pin: PIN, text: "Look" } },
    [`POST ${P}/threads/:thread`]: { refused: teamThread, body: { resolved: true } },
    [`POST ${P}/threads/:thread/comments`]: { refused: teamThread, body: { text: "Yes" } },
    [`POST ${P}/threads/:thread/sharing`]: { refused: MANAGERS, body: { link: null }, passed: 422 },
    [`POST ${P}/threads/:thread/suggestion`]: {
      refused: EDITORS,
      body: { accept: false },
      async fresh() {
        const suggestion = { path: "params.thickness", value: 77 };
        return { ":thread": (await owner.post(`${root}/threads`, { pin: PIN, suggestion })).id };
      },
    },
    [`GET ${P}/quotes`]: { refused: DISCUSSANTS },
    [`POST ${P}/quotes`]: { refused: SUPPLIERS, body: { currency: "EUR", lines: [{ part: "a-plate", price: 1 }] } },
  };
}

const isGoodLink = (who: string) => /^(edit|view|review|approve) link|^link without/.test(who);
