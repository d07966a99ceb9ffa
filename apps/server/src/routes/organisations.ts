import { invitationSchema, type MemberRole, memberSchema, organisationSchema, roleSchema } from "@toolroom/model";
import { z } from "zod";
import { DELETE, GET, POST } from "../http/define.ts";
import { idAnswer, nameSchema, notFound } from "../http/input.ts";
import { type Call, paramOf, type Route } from "../http/route.ts";
import { announceLinks } from "../review/link-news.ts";
import type { Services } from "../services.ts";
import * as stored from "../storage/organisations.ts";

const ONE = "/api/organisations/:organisation";
const namedSchema = z.object({ name: nameSchema });
const withRoleSchema = z.object({ role: roleSchema });

async function changeMember(c: Call, given: Services, id: string, role?: MemberRole): Promise<Response> {
  const revoked = await stored.setRole(given.db, paramOf(c, "organisation"), id, role);
  if (!revoked) throw notFound("The organisation has no such member.");
  await given.grants.changed(id);
  await announceLinks(given, revoked);
  return c.json({ id });
}

export const organisationRoutes: Route[] = [
  GET("/api/organisations", "account", {
    summary: "The account's organisations, with its role in each",
    answer: z.array(organisationSchema),
    handle: async (c, { db, session }) => c.json(await stored.organisationsOf(db, session.userId)),
  }),
  POST("/api/organisations", "account", {
    summary: "Found an organisation",
    body: namedSchema,
    answer: idAnswer,
    async handle(c, { body, db, access, session }) {
      await access.toFound(session);
      return c.json({ id: await stored.createOrganisation(db, session.userId, (await body()).name) });
    },
  }),
  POST(ONE, "organisation owner", {
    summary: "Rename an organisation",
    body: namedSchema,
    answer: idAnswer,
    async handle(c, { body, db, organisation }) {
      await stored.renameOrganisation(db, organisation, (await body()).name);
      return c.json({ id: organisation });
    },
  }),
  GET(`${ONE}/members`, "organisation member", {
    summary: "Its members",
    answer: z.array(memberSchema),
    handle: async (c, { db, organisation }) => c.json(await stored.membersOf(db, organisation)),
  }),
  POST(`${ONE}/members/:member`, "organisation owner", {
    summary: "Change a member's role. The last owner stays one",
    body: withRoleSchema,
    answer: idAnswer,
    handle: async (c, given) => changeMember(c, given, paramOf(c, "member"), (await given.body()).role),
  }),
  DELETE(`${ONE}/members/:member`, "organisation owner", {
    summary: "Remove a member, revoke their links and close their sockets",
    answer: idAnswer,
    handle: (c, given) => changeMember(c, given, paramOf(c, "member")),
  }),
  DELETE(`${ONE}/membership`, "organisation member", {
    summary: "Leave an organisation",
    answer: idAnswer,
    handle: (c, given) => changeMember(c, given, given.session.userId),
  }),
  GET(`${ONE}/invitations`, "organisation owner", {
    summary: "The invitations that can still be used",
    answer: z.array(invitationSchema),
    handle: async (c, { db, organisation }) => c.json(await stored.listInvitations(db, organisation)),
  }),
  POST(`${ONE}/invitations`, "organisation owner", {
    summary: "Invite one person, for a week. The token is shown only now",
    body: withRoleSchema,
    answer: invitationSchema.omit({ role: true }).extend({ token: z.string() }),
    async handle(c, { body, db, access, organisation, session }) {
      const { role } = await body();
      const made = await stored.createInvitation(db, organisation, role, session.userId);
      access.tokens.expect(made.token);
      return c.json(made);
    },
  }),
  DELETE(`${ONE}/invitations/:invitation`, "organisation owner", {
    summary: "Withdraw an invitation",
    answer: idAnswer,
    async handle(c, { db, organisation }) {
      const id = paramOf(c, "invitation");
      if (!(await stored.dropInvitation(db, organisation, id))) throw notFound("There is no such invitation.");
      return c.json({ id });
    },
  }),
  GET("/api/invitation", "nothing", {
    summary: "What the invitation in the header Toolroom-Invitation offers",
    answer: organisationSchema,
    async handle(c, { access, credentials }) {
      const { organisation: id, name, role } = await access.toInvitation(credentials);
      return c.json({ id, name, role });
    },
  }),
  POST("/api/invitation", "browser", {
    summary: "Accept the invitation in the header Toolroom-Invitation",
    answer: idAnswer,
    async handle(c, { db, access, grants, credentials, session }) {
      const invitation = await access.toInvitation(credentials);
      if (!(await stored.acceptInvitation(db, invitation, session.userId)))
        throw notFound("Someone else has just used this invitation.");
      await grants.changed(session.userId);
      return c.json({ id: invitation.organisation });
    },
  }),
];
