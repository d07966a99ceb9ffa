import { messageOf } from "@toolroom/model";
import { Copy, Link2, X } from "lucide-react";
import { Dialog } from "radix-ui";
import { useEffect, useRef, useState } from "react";
import { type Link, projectAddress } from "../api/projects.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { useProject } from "./context.ts";

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function NewAddress({ address }: { address: string }) {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);
  async function copy() {
    input.current?.select();
    // Pages served over plain HTTP have no clipboard API.
    if (navigator.clipboard) await navigator.clipboard.writeText(address);
    else document.execCommand("copy");
    setCopied(true);
  }
  return (
    <div className="grid gap-1">
      <div className="flex gap-2">
        <input
          ref={input}
          readOnly
          aria-label="Link address"
          className="control"
          value={address}
          onFocus={({ target }) => target.select()}
        />
        <Button icon={Copy} onClick={copy}>
          {copied ? "Copied" : "Copy"}
        </Button>
      </div>
      <p className="text-xs text-quiet">Copy it now: the server keeps only its hash, and cannot show it again.</p>
    </div>
  );
}

function Links() {
  const { api } = useProject();
  const [links, setLinks] = useState<Link[]>([]);
  const [made, setMade] = useState<{ id: string; token: string }>();
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    api.links().then(setLinks, (error: unknown) => setFailure(messageOf(error)));
  }, [api]);
  const change = (work: Promise<unknown>) => {
    setFailure(undefined);
    work.then(api.links).then(setLinks, (error: unknown) => setFailure(messageOf(error)));
  };

  return (
    <>
      <div className="flex gap-2">
        <Button look="primary" onClick={() => change(api.addLink("edit").then(setMade))}>
          Create an edit link
        </Button>
        <Button onClick={() => change(api.addLink("view").then(setMade))}>Create a view link</Button>
      </div>
      {made && links.some(({ id }) => id === made.id) && (
        <NewAddress key={made.id} address={location.origin + projectAddress(api.id, made.token)} />
      )}
      {failure && (
        <p role="alert" className="text-bad">
          {failure}
        </p>
      )}
      <ul className="max-h-56 divide-y overflow-auto rounded border empty:hidden">
        {links.map(({ id, role, createdAt }) => (
          <li key={id} className="flex items-center gap-3 py-1 pr-1 pl-3">
            <span className="font-medium">{role === "edit" ? "Edit link" : "View link"}</span>
            <span className="grow text-quiet">{when.format(new Date(createdAt))}</span>
            <Button look="quiet" className="text-bad" onClick={() => change(api.revokeLink(id))}>
              Revoke
            </Button>
          </li>
        ))}
      </ul>
    </>
  );
}

export function Share() {
  return (
    <Dialog.Root>
      <Dialog.Trigger asChild>
        <Button look="primary" icon={Link2}>
          Share
        </Button>
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-20 bg-ink/30" />
        <Dialog.Content className="fixed top-1/5 left-1/2 z-20 grid w-120 -translate-x-1/2 gap-3 rounded-lg bg-panel p-5 shadow-xl">
          <Dialog.Title className="text-base font-semibold">Share this mould</Dialog.Title>
          <Dialog.Description className="text-quiet">
            Anyone with a link can open the mould, with no account, until you revoke it.
          </Dialog.Description>
          <Links />
          <Dialog.Close asChild>
            <IconButton icon={X} label="Close" className="absolute top-3 right-3" />
          </Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
