import { z } from "zod";

/** ISO 8601 */
export const instantSchema = z.iso.datetime();

export const roleSchema = z.enum(["owner", "edit", "view"], "must be owner, edit or view");
export const linkRoleSchema = z.enum(["edit", "view", "review", "approve"], "must be edit, view, review or approve");
export type LinkRole = z.output<typeof linkRoleSchema>;

/** What someone may do in a project. docs/hosting/access.md says who has which. */
const RIGHTS = ["open", "view", "download", "discuss", "edit", "quote", "decide", "member", "manage", "owner"] as const;
export type Right = (typeof RIGHTS)[number];

/** A project, and what one caller may do in it. */
export const projectAccessSchema = z.object({
  id: z.string(),
  name: z.string(),
  role: z.union([roleSchema, linkRoleSchema]),
  rights: z.array(z.enum(RIGHTS)),
  /** The account or the link. */
  caller: z.string(),
  /** Whom the link was made for. */
  label: z.string().optional(),
  /** For members: the project that this one is an alternative to. */
  branchOf: z.object({ id: z.string(), name: z.string() }).optional(),
});
export type ProjectAccess = z.output<typeof projectAccessSchema>;

export const projectRowSchema = z.object({
  id: z.string(),
  name: z.string(),
  updatedAt: instantSchema,
  organisation: z.string(),
  hasThumbnail: z.boolean(),
  branchOf: z.string().nullable(),
});
export type ProjectRow = z.output<typeof projectRowSchema>;

export const organisationSchema = z.object({ id: z.string(), name: z.string(), role: roleSchema });
export type Organisation = z.output<typeof organisationSchema>;

export const memberSchema = z.object({ id: z.string(), name: z.string(), email: z.string(), role: roleSchema });
export type Member = z.output<typeof memberSchema>;

export const invitationSchema = z.object({ id: z.string(), role: roleSchema, expiresAt: instantSchema });
export type Invitation = z.output<typeof invitationSchema>;

/** How long a link lasts unless its maker says otherwise. */
export const LINK_DAYS = 30;

export const defaultExpiry = (): Date => new Date(Date.now() + LINK_DAYS * 24 * 3_600_000);

export const linkSchema = z.object({
  id: z.string(),
  role: linkRoleSchema,
  createdAt: instantSchema,
  expiresAt: instantSchema.nullable(),
  label: z.string().nullable(),
  version: z.string().nullable(),
  parts: z.array(z.string()).nullable(),
  downloads: z.boolean(),
  hasPassword: z.boolean(),
  /** Null for a link of release 0.1, which recorded none. */
  madeBy: z.object({ id: z.string(), name: z.string() }).nullable(),
});
export type Link = z.output<typeof linkSchema>;

export const apiKeySchema = z.object({ id: z.string(), name: z.string(), createdAt: instantSchema });
export type ApiKey = z.output<typeof apiKeySchema>;

const activitySchema = z.object({
  id: z.number(),
  at: instantSchema,
  project: z.string(),
  projectName: z.string(),
  topic: z.enum(["versions", "threads", "quotes"]),
  /** A whole sentence, which starts with who did it. */
  text: z.string(),
  thread: z.string().nullable(),
  unread: z.boolean(),
});
export type Activity = z.output<typeof activitySchema>;

export const inboxSchema = z.object({
  activities: z.array(activitySchema),
  /** Whether this account is also told by email. Null where the server sends none. */
  mail: z.boolean().nullable(),
});
export type Inbox = z.output<typeof inboxSchema>;

const KINDS: Record<LinkRole, string> = {
  edit: "edit link",
  view: "view link",
  review: "supplier link",
  approve: "customer link",
};

/** Whom a link stands for. */
export const partyOf = ({ label, role }: { label?: string | null; role: LinkRole }): string => label ?? KINDS[role];

/** What a guest says their name is cannot be checked, so the link that they came by always follows it. */
export const guestAuthor = (name: string, link: Parameters<typeof partyOf>[0]): string => `${name} (${partyOf(link)})`;
