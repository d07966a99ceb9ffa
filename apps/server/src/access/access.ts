import type { Role } from "@toolroom/model";
import type { Database } from "../storage/database.ts";
import { findLink } from "../storage/links.ts";
import { findProject, type Project } from "../storage/projects.ts";
import type { Auth, Session } from "./auth.ts";
import type { Credentials } from "./credentials.ts";

const RANK: Record<Role, number> = { view: 1, edit: 2, owner: 3 };

export const allows = (role: Role, needed: Role): boolean => RANK[role] >= RANK[needed];

export class Refusal extends Error {
  constructor(
    readonly status: 401 | 403 | 404,
    message: string,
  ) {
    super(message);
  }
}

/** Someone's standing in one project. */
export interface Grant {
  project: Project;
  role: Role;
  /** The session or the link that the role comes from. */
  source: string;
  expiresAt: Date | null;
}

/** Every decision on who may do what. Each method throws a `Refusal` or lets the caller go on. */
export class Access {
  constructor(
    private readonly db: Database,
    private readonly auth: Auth,
  ) {}

  checkOrigin(method: string, { foreign }: Credentials): void {
    if (foreign && method !== "GET" && method !== "HEAD") {
      throw new Refusal(403, "A page of another origin cannot write here. Behind a proxy, set PUBLIC_URL.");
    }
  }

  async toAccount(credentials: Credentials): Promise<Session> {
    const session = await this.sessionOf(credentials);
    if (!session) throw new Refusal(401, "Sign in first.");
    return session;
  }

  async toProject(credentials: Credentials, projectId: string, needed: Role): Promise<Grant> {
    const grant = await this.strongestGrant(credentials, projectId);
    if (allows(grant.role, needed)) return grant;
    throw new Refusal(
      403,
      needed === "owner" ? "Only the project's owner can do this." : "This link can view the project, but not edit it.",
    );
  }

  private async strongestGrant(credentials: Credentials, projectId: string): Promise<Grant> {
    const project = await findProject(this.db, projectId);
    const session = await this.sessionOf(credentials);
    if (session && session.userId === project?.ownerId) {
      return { project, role: "owner", source: session.id, expiresAt: session.expiresAt };
    }
    if (credentials.token) {
      const link = await findLink(this.db, credentials.token);
      if (link?.projectId !== projectId) throw new Refusal(401, "This link is not valid for this project.");
      if (link.revokedAt) throw new Refusal(401, "This link has been revoked.");
      if (link.expiresAt && link.expiresAt <= new Date()) throw new Refusal(401, "This link has expired.");
      if (!project) throw new Refusal(404, "This project has been deleted.");
      return { project, role: link.role, source: link.id, expiresAt: link.expiresAt };
    }
    // The same answers whether or not the project exists.
    throw session
      ? new Refusal(404, "Your account has no such project.")
      : new Refusal(401, "Sign in, or open the project by a link.");
  }

  /** Browsers add cookies to what other pages send, so there they prove nothing. */
  private sessionOf({ cookie, foreign }: Credentials): Promise<Session | undefined> {
    return this.auth.sessionOf(foreign ? undefined : cookie);
  }
}
