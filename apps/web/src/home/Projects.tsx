import { messageOf, UNTITLED } from "@toolroom/model";
import { Box, FilePlus2, type LucideIcon, Trash2 } from "lucide-react";
import { useEffect, useState } from "react";
import { signOut, type User } from "../api/account.ts";
import { createProject, listProjects, type ProjectRow, projectAddress, projectApi } from "../api/projects.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { Logo } from "../ui/Logo.tsx";
import { Spinner } from "../ui/Spinner.tsx";

interface Start {
  icon: LucideIcon;
  title: string;
  text: string;
  name: string;
  sample: boolean;
}

const STARTS: Start[] = [
  {
    icon: Box,
    title: "Open the sample",
    text: "An instrument cover in a whole two-plate mould, ready to edit.",
    name: "Instrument cover",
    sample: true,
  },
  {
    icon: FilePlus2,
    title: "New mould",
    text: "Start from your own product: a STEP or STL file.",
    name: UNTITLED,
    sample: false,
  },
];

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function Projects({ user, onSignedOut }: { user: User; onSignedOut(): void }) {
  const [rows, setRows] = useState<ProjectRow[]>();
  const [starting, setStarting] = useState<Start>();
  const [failure, setFailure] = useState<string>();
  const fail = (error: unknown) => setFailure(messageOf(error));
  useEffect(() => {
    listProjects().then(setRows, (error: unknown) => setFailure(messageOf(error)));
  }, []);

  function start(choice: Start) {
    setStarting(choice);
    createProject(choice.name, choice.sample)
      .then(({ id }) => location.assign(projectAddress(id)), fail)
      .finally(() => setStarting(undefined));
  }

  function remove({ id, name }: ProjectRow) {
    if (confirm(`Delete "${name}"? Its links will stop working.`))
      projectApi(id).remove().then(listProjects).then(setRows, fail);
  }

  return (
    <>
      <header className="flex h-11 items-center gap-2 border-b bg-panel px-4">
        <Logo />
        <span className="mr-auto text-sm font-semibold">Toolroom</span>
        <span className="truncate text-quiet">{user.name}</span>
        <Button look="quiet" onClick={() => signOut().then(onSignedOut, fail)}>
          Sign out
        </Button>
      </header>
      <main className="mx-auto grid max-w-3xl gap-6 p-6 text-sm">
        <div className="grid gap-4 sm:grid-cols-2">
          {STARTS.map((choice) => (
            <button
              key={choice.title}
              type="button"
              disabled={starting !== undefined}
              onClick={() => start(choice)}
              className="flex items-start gap-3 rounded-lg border bg-panel p-4 text-left enabled:hover:border-accent"
            >
              <span className="text-accent">
                {starting === choice ? <Spinner size={22} /> : <choice.icon size={22} aria-hidden />}
              </span>
              <span>
                <span className="block font-semibold">{choice.title}</span>
                <span className="text-quiet">{choice.text}</span>
              </span>
            </button>
          ))}
        </div>
        {failure && (
          <p role="alert" className="text-bad">
            {failure}
          </p>
        )}
        <section className="grid gap-2">
          <h1 className="heading">Your moulds</h1>
          {rows?.length === 0 && <p className="text-quiet">None yet. Open the sample to look around.</p>}
          <ul className="min-w-0 divide-y rounded-lg border bg-panel empty:hidden">
            {rows?.map((row) => (
              <li key={row.id} className="flex items-center pr-2 hover:bg-wash">
                <a href={projectAddress(row.id)} className="flex min-w-0 grow justify-between gap-4 px-4 py-3">
                  <span className="truncate font-medium">{row.name}</span>
                  <span className="shrink-0 text-quiet">{when.format(new Date(row.updatedAt))}</span>
                </a>
                <IconButton icon={Trash2} label={`Delete ${row.name}`} onClick={() => remove(row)} />
              </li>
            ))}
          </ul>
        </section>
      </main>
    </>
  );
}
