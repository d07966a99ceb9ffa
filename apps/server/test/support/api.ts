export const PASSWORD = "a long password";

/** Someone who calls the API, with the headers that say who. */
export class Caller {
  constructor(
    readonly url: string,
    readonly headers: Record<string, string> = {},
  ) {}

  with(headers: Record<string, string>): Caller {
    return new Caller(this.url, { ...this.headers, ...headers });
  }

  /** Bytes go as they are, anything else as JSON. */
  call(method: string, path: string, body?: unknown): Promise<Response> {
    if (body === undefined || body instanceof Uint8Array)
      return fetch(this.url + path, { method, headers: this.headers, body });
    const headers = { ...this.headers, "content-type": "application/json" };
    return fetch(this.url + path, { method, headers, body: JSON.stringify(body) });
  }

  async ok(method: string, path: string, body?: unknown): Promise<Response> {
    const response = await this.call(method, path, body);
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${await response.text()}`);
    return response;
  }

  async get<T>(path: string): Promise<T> {
    return (await (await this.ok("GET", path)).json()) as T;
  }

  async post<T>(path: string, body?: unknown): Promise<T> {
    return (await (await this.ok("POST", path, body)).json()) as T;
  }

  async bytes(path: string): Promise<Uint8Array<ArrayBuffer>> {
    return new Uint8Array(await (await this.ok("GET", path)).arrayBuffer());
  }

  async refusal(method: string, path: string, body?: unknown): Promise<[status: number, error: string]> {
    const response = await this.call(method, path, body);
    return [response.status, ((await response.json()) as { error: string }).error];
  }

  async newProject(name = "Test", sample = false): Promise<string> {
    return (await this.post<{ id: string }>("/api/projects", { name, sample })).id;
  }

  async newLink(project: string, role: string, limits: object = {}) {
    const link = await this.post<{ id: string; token: string }>(`/api/projects/${project}/links`, { role, ...limits });
    return { ...link, caller: new Caller(this.url, { authorization: `Bearer ${link.token}` }) };
  }

  /** A new account, by an invitation to the caller's first organisation. */
  async invite(name: string, role: string): Promise<Caller> {
    const [{ id }] = await this.get<{ id: string }[]>("/api/organisations");
    const { token } = await this.post<{ token: string }>(`/api/organisations/${id}/invitations`, { role });
    return enter(this.url, name, "sign-up", { "toolroom-invitation": token });
  }
}

export async function enter(
  url: string,
  name: string,
  way: "sign-up" | "sign-in" = "sign-up",
  headers = {},
): Promise<Caller> {
  const account = { name, email: `${name}@example.com`, password: PASSWORD };
  const response = await new Caller(url, headers).ok("POST", `/api/auth/${way}/email`, account);
  return new Caller(url, { cookie: response.headers.getSetCookie()[0].split(";")[0] });
}
