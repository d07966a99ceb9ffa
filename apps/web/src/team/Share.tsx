import {
  counted,
  defaultExpiry,
  InputError,
  LINK_DAYS,
  type Link,
  type LinkRole,
  objectIdOf,
  objectsOf,
  type Version,
} from "@toolroom/model";
import { useState } from "react";
import { projectAddress } from "../api/projects.ts";
import { useProject, useSelector } from "../editor/context.ts";
import { covers } from "../project/ids.ts";
import { Button } from "../ui/Button.tsx";
import { Checkbox, Select, Toggles } from "../ui/controls.tsx";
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

/** A link is offered for renewal in its last two weeks, and after them. */
const RENEWABLE_MS = 14 * 24 * 3_600_000;

const titleOf = (role: LinkRole, label?: string | null) => `${KINDS[role].name} link${label ? ` for ${label}` : ""}`;

/** As a date field takes it, in this browser's zone. */
const dayOf = (date: Date) => new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);

function terms(
  { madeBy, version, parts, downloads, hasPassword, expiresAt, createdAt }: Link,
  versions: Version[],
): string {
  const ends = expiresAt
    ? `${new Date(expiresAt) < new Date() ? "expired" : "until"} ${timeText(expiresAt)}`
    : "no last day";
  const name = versions.find(({ id }) => id === version)?.name;
  const all = [
    `${madeBy?.name ?? "Maker not recorded"}, ${timeText(createdAt)}`,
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
              defaultChecked={covers(assembly, selection.map(objectIdOf), id)}
            />
            <span className="truncate">{name}</span>
          </label>
        ))}
    </fieldset>
  );
}

export function Share({ kind: role }: { kind: LinkRole }) {
  const { api, team } = useProject();
  const versions = useTeam((state) => state.versions);
  const current = useTeam(({ versions, hash }) => versions.find((version) => version.design === hash));
  const links = useRemote(api.links);
  const [isLimited, setIsLimited] = useState(false);
  // By kind, so that one kind's address is never taken for another's, nor lost by a look at that.
  const [addresses, setAddresses] = useState<Partial<Record<LinkRole, { id: string; address: string }>>>({});
  const made = links.data?.find(({ id }) => id === addresses[role]?.id);
  const { run, waiting, failure } = useAction();
  const named = versions.map(({ id, name }) => [id, name] as const);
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
      expiresAt: field("expires") ? new Date(`${field("expires")}T23:59:59`).toISOString() : null,
    });
    const address = location.origin + projectAddress(api.id, token).replace("project", isGuest ? "review" : "project");
    setAddresses((others) => ({ ...others, [role]: { id, address } }));
    await links.reload();
  }

  return (
    <Modal
      title="Share this mould"
      about="Anyone with a link can open it, with no account, until its last day or until you revoke it."
      className="w-150"
      onClose={() => team.set({ sharing: undefined })}
    >
      <div role="toolbar" aria-label="Kind of link" className="flex gap-0.5 rounded-md border p-0.5 *:grow">
        <Toggles
          options={Object.entries(KINDS).map(([kind, { name }]) => [kind, name])}
          value={role}
          onChange={(kind) => team.set({ sharing: kind as LinkRole })}
        />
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
            <Select
              name="version"
              disabled={role === "edit"}
              defaultValue={role === "approve" ? current?.id : ""}
              options={role === "approve" ? named : [["", "The live design"], ...named]}
            />
          </Labelled>
          <Entry
            label="Last day"
            name="expires"
            type="date"
            required={false}
            min={dayOf(new Date())}
            defaultValue={dayOf(defaultExpiry())}
            title="Clear it for a link that never expires"
          />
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
              <label title="Without downloads there are no files, and the model on the screen is coarsened">
                <input type="checkbox" name="downloads" defaultChecked={!isGuest} /> Allow downloads
              </label>
            )}
            {role === "review" && (
              <Checkbox checked={isLimited} onChange={setIsLimited}>
                Only some parts
              </Checkbox>
            )}
            <Button type="submit" look="primary" className="ml-auto" disabled={waiting}>
              Create the link
            </Button>
          </div>
          {role === "review" && isLimited && <PartChoice />}
        </Form>
      )}
      {made && (
        <Secret title={titleOf(made.role, made.label)} label="Link address" value={addresses[role]?.address ?? ""} />
      )}
      <Failure of={failure ?? links.failure} />
      <Rows label="Links">
        {links.data?.toReversed().map((link) => (
          <Row key={link.id} name={titleOf(link.role, link.label)} about={terms(link, versions)}>
            {link.expiresAt && new Date(link.expiresAt).getTime() < Date.now() + RENEWABLE_MS && (
              <Button
                look="quiet"
                title={`Until ${LINK_DAYS} days from now`}
                onClick={() => run(() => api.renewLink(link.id, defaultExpiry()).then(links.reload))}
              >
                Renew
              </Button>
            )}
            <Button look="danger" onClick={() => run(() => api.revokeLink(link.id).then(links.reload))}>
              Revoke
            </Button>
          </Row>
        ))}
      </Rows>
    </Modal>
  );
}
