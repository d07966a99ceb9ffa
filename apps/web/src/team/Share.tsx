import { counted, InputError, type Link, type LinkRole, objectsOf, type Version } from "@toolroom/model";
import { useState } from "react";
import { projectAddress } from "../api/projects.ts";
import { useProject, useSelector } from "../editor/context.ts";
import { covers } from "../project/ids.ts";
import { Button } from "../ui/Button.tsx";
import { Entry, Failure, Form, Labelled } from "../ui/Form.tsx";
import { Modal } from "../ui/Modal.tsx";
import { Row, Rows } from "../ui/Rows.tsx";
import { useAction, useRemote } from "../ui/remote.ts";
import { Secret } from "../ui/Secret.tsx";
import { timeText } from "../ui/When.tsx";
import { useTeam } from "./context.ts";

const KINDS: Record<LinkRole, { name: string; about: string }> = {
  edit: { name: "Edit", about: "Designs with you, and reads the history and all comments." },
  view: { name: "View", about: "Watches the whole project, and changes nothing." },
  review: {
    name: "Supplier",
    about: "Measures, comments, quotes and suggests. Sees no other supplier. Make one link for each.",
  },
  approve: {
    name: "Customer",
    about: "Sees one version, and approves it or asks for changes. Give a customer the same name each time.",
  },
};

function terms({ version, parts, downloads, hasPassword, expiresAt, createdAt }: Link, versions: Version[]): string {
  const ends = expiresAt && `${new Date(expiresAt) < new Date() ? "expired" : "until"} ${timeText(expiresAt)}`;
  const name = versions.find(({ id }) => id === version)?.name;
  const all = [
    timeText(createdAt),
    name,
    parts && counted(parts.length, "part"),
    downloads && "downloads",
    hasPassword && "password",
    ends,
  ];
  return all.filter(Boolean).join(" · ");
}

function PartChoice() {
  const [assembly, selection] = [useSelector((state) => state.assembly), useSelector((state) => state.selection)];
  return (
    <fieldset
      aria-label="Parts that the link shows"
      className="col-span-full grid max-h-36 grid-cols-3 gap-x-3 overflow-auto rounded border p-2"
    >
      {objectsOf(assembly.design, "part")
        .filter(({ item }) => !assembly.item(item)?.fills)
        .map(({ id, name }) => (
          <label key={id} className="flex min-w-0 items-center gap-1.5">
            <input
              type="checkbox"
              name="parts"
              value={id}
              defaultChecked={covers(
                assembly,
                selection.map((each) => each.split("/")[0]),
                id,
              )}
            />
            <span className="truncate">{name}</span>
          </label>
        ))}
    </fieldset>
  );
}

export function Share({ kind: role }: { kind: LinkRole }) {
  const project = useProject();
  const { api, team } = project;
  const versions = useTeam((state) => state.versions);
  const current = useTeam(({ versions, hash }) => versions.find((version) => version.hash === hash));
  const links = useRemote(api.links);
  const [isLimited, setIsLimited] = useState(false);
  const [made, setMade] = useState<{ id: string; address: string }>();
  const { run, waiting, failure } = useAction();
  const isGuest = role === "review" || role === "approve";

  async function create(field: (name: string) => string, form: HTMLFormElement) {
    const parts = role === "review" && isLimited ? new FormData(form).getAll("parts").map(String) : undefined;
    if (parts?.length === 0) throw new InputError("Tick the parts that this supplier may see.");
    const { id, token } = await api.addLink({
      role,
      parts,
      label: field("label").trim() || undefined,
      version: field("version") || undefined,
      password: field("password") || undefined,
      downloads: field("downloads") === "on",
      expiresAt: field("expires") ? new Date(`${field("expires")}T23:59:59`).toISOString() : undefined,
    });
    setMade({
      id,
      address: location.origin + projectAddress(api.id, token).replace("project", isGuest ? "review" : "project"),
    });
    await links.reload();
  }

  return (
    <Modal
      title="Share this mould"
      about="Anyone with a link can open it, with no account, until you revoke it."
      className="w-150"
      onClose={() => team.set({ sharing: undefined })}
    >
      <div role="toolbar" aria-label="Kind of link" className="flex gap-0.5 rounded-md border p-0.5 *:grow">
        {Object.entries(KINDS).map(([kind, { name }]) => (
          <Button
            key={kind}
            look="quiet"
            aria-pressed={role === kind}
            onClick={() => team.set({ sharing: kind as LinkRole })}
          >
            {name}
          </Button>
        ))}
      </div>
      <p className="text-quiet">{KINDS[role].about}</p>
      {role === "approve" && versions.length === 0 ? (
        <Button onClick={() => team.set({ sharing: undefined, history: { kind: "edits" } })}>
          Name a version first
        </Button>
      ) : (
        <Form key={role} className="grid grid-cols-2 gap-2" onSend={(field, form) => run(() => create(field, form))}>
          <Entry
            label="For"
            name="label"
            required={isGuest}
            maxLength={80}
            placeholder={isGuest ? "The company" : "Optional"}
            autoComplete="off"
          />
          <Labelled label="Shows">
            <select
              name="version"
              className="control px-1"
              disabled={role === "edit"}
              defaultValue={role === "approve" ? current?.id : ""}
            >
              {role !== "approve" && <option value="">The live design</option>}
              {versions.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </select>
          </Labelled>
          <Entry label="Last day" name="expires" type="date" required={false} />
          <Entry
            label="Password"
            name="password"
            required={false}
            minLength={8}
            placeholder="Optional"
            autoComplete="off"
          />
          <div className="col-span-full flex items-center gap-4 *:flex *:items-center *:gap-1.5">
            {role !== "approve" && (
              <label>
                <input type="checkbox" name="downloads" defaultChecked={!isGuest} /> Allow downloads
              </label>
            )}
            {role === "review" && (
              <label>
                <input type="checkbox" checked={isLimited} onChange={({ target }) => setIsLimited(target.checked)} />{" "}
                Only some parts
              </label>
            )}
            <Button type="submit" look="primary" className="ml-auto" disabled={waiting}>
              Create the link
            </Button>
          </div>
          {role === "review" && isLimited && <PartChoice />}
        </Form>
      )}
      {made && links.data?.some(({ id }) => id === made.id) && <Secret label="Link address" value={made.address} />}
      <Failure of={failure ?? links.failure} />
      <Rows label="Links">
        {links.data?.toReversed().map((link) => (
          <Row
            key={link.id}
            name={`${KINDS[link.role].name} link${link.label ? ` for ${link.label}` : ""}`}
            about={terms(link, versions)}
          >
            <Button
              look="quiet"
              className="text-bad"
              onClick={() => run(() => api.revokeLink(link.id).then(links.reload))}
            >
              Revoke
            </Button>
          </Row>
        ))}
      </Rows>
    </Modal>
  );
}
