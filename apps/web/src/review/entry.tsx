import { messageOf } from "@toolroom/model";
import { useEffect, useState } from "react";
import { addressed, addressToken, unlockedKey } from "../api/address.ts";
import { ApiError } from "../api/http.ts";
import { projectApi } from "../api/projects.ts";
import { Button } from "../ui/Button.tsx";
import { Entry, Failure, Form } from "../ui/Form.tsx";
import { Message } from "../ui/Message.tsx";
import { useAction } from "../ui/remote.ts";

/** Opens what the address names, and closes it with the page. `open` and `close` must not change. */
export function useOpened<T>(open: () => Promise<T>, close?: (opened: T) => void): { opened?: T; error?: unknown } {
  const [state, setState] = useState({});
  useEffect(() => {
    const opening = open();
    opening.then(
      (opened) => setState({ opened }),
      (error: unknown) => setState({ error }),
    );
    // Another link to the same project differs only in its fragment, which a browser would not load afresh.
    const reload = () => location.reload();
    addEventListener("hashchange", reload);
    return () => {
      removeEventListener("hashchange", reload);
      opening.then(close).catch(() => {});
    };
  }, [open, close]);
  return state;
}

function PasswordPrompt() {
  const { run, waiting, failure } = useAction();
  const unlock = (password: string) =>
    run(async () => {
      const { token } = await projectApi(addressed().id, addressToken()).unlock(password);
      sessionStorage.setItem(unlockedKey(), token);
      location.reload();
    });
  return (
    <Form className="grid w-72 gap-3 text-left" onSend={(field) => unlock(field("password"))}>
      <p>This link needs the password that came with it.</p>
      <Entry label="Password" name="password" type="password" className="h-10 text-base" autoFocus />
      <Failure of={failure} />
      <Button type="submit" look="primary" className="h-10" disabled={waiting}>
        Open
      </Button>
    </Form>
  );
}

/** The page while a project is opening, or when it will not. */
export function Unopened({ error }: { error?: unknown }) {
  if (error === undefined) return <Message>Opening the project…</Message>;
  if (error instanceof ApiError && error.needsPassword)
    return (
      <Message>
        <PasswordPrompt />
      </Message>
    );
  return (
    <Message>
      <p role="alert">{messageOf(error)}</p>
      <a href="/" className="text-accent underline">
        Go to Toolroom
      </a>
    </Message>
  );
}
