import { ChevronDown, Users } from "lucide-react";
import { useState } from "react";
import { signOut, type User } from "../api/account.ts";
import { foundOrganisation, listOrganisations } from "../api/team.ts";
import { forgetLocal, projectsWithUnsent } from "../project/local-copy.ts";
import { Button } from "../ui/Button.tsx";
import { Failure } from "../ui/Form.tsx";
import { Logo } from "../ui/Logo.tsx";
import { Menu } from "../ui/Menu.tsx";
import { PreferencesMenu } from "../ui/PreferencesMenu.tsx";
import { useAction, useRemote } from "../ui/remote.ts";
import { Account } from "./Account.tsx";
import { Inbox } from "./Inbox.tsx";
import { Members } from "./Members.tsx";
import { ProjectList } from "./ProjectList.tsx";
import { Starts } from "./Starts.tsx";

const CHOSEN_KEY = "toolroom.organisation";

export const rememberOrganisation = (id: string) => localStorage.setItem(CHOSEN_KEY, id);

export function Projects({ user, onSignedOut }: { user: User; onSignedOut(): void }) {
  const organisations = useRemote(listOrganisations);
  const [chosen, setChosen] = useState(() => localStorage.getItem(CHOSEN_KEY));
  const [dialog, setDialog] = useState<"members" | "account">();
  const { run, failure } = useAction();
  const all = organisations.data;
  const organisation = all?.find(({ id }) => id === chosen) ?? all?.[0];
  const close = () => setDialog(undefined);
  const choose = (id: string) => {
    rememberOrganisation(id);
    setChosen(id);
  };

  async function found() {
    const name = prompt("The new organisation's name");
    if (name) choose((await foundOrganisation(name)).id);
    await organisations.reload();
  }

  /** The next person at this browser must find no copy of a mould in it. */
  async function leave() {
    const question = "Some of your edits are only on this device, and signing out discards them. Sign out?";
    if ((await projectsWithUnsent(user.id)).length > 0 && !confirm(question)) return;
    await signOut();
    await forgetLocal(user.id);
    onSignedOut();
  }

  const choices = all?.map(({ id, name }) => ({ label: name, run: () => choose(id) })) ?? [];
  return (
    <>
      <header className="flex h-11 items-center gap-2 border-b bg-panel px-4">
        <Logo />
        <Menu groups={[choices, [{ label: "New organisation…", run: () => run(found) }]]}>
          <Button look="quiet" aria-label="Organisation" className="min-w-0 shrink! text-sm">
            <span className="truncate font-semibold">{organisation?.name ?? "Toolroom"}</span>{" "}
            <ChevronDown size={14} aria-hidden />
          </Button>
        </Menu>
        {organisation && (
          <Button look="quiet" icon={Users} onClick={() => setDialog("members")}>
            People
          </Button>
        )}
        <span className="grow" />
        <Inbox />
        <PreferencesMenu />
        <Button look="quiet" title={user.email} onClick={() => setDialog("account")}>
          Account
        </Button>
        <Button look="quiet" onClick={() => run(leave)}>
          Sign out
        </Button>
      </header>
      <main className="mx-auto grid max-w-5xl gap-6 p-6 text-sm">
        <Failure of={failure ?? organisations.failure} />
        {all && organisation?.role !== "view" && <Starts organisation={organisation?.id} />}
        {organisation && <ProjectList key={organisation.id} organisation={organisation} userId={user.id} />}
      </main>
      {dialog === "account" && <Account user={user} onClose={close} />}
      {dialog === "members" && organisation && (
        <Members user={user} organisation={organisation} onChanged={organisations.reload} onClose={close} />
      )}
    </>
  );
}
