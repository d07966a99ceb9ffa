import { useState } from "react";
import { signIn, signUp } from "../api/account.ts";
import { Button } from "../ui/Button.tsx";
import { Entry, Failure, Form } from "../ui/Form.tsx";
import { Logo } from "../ui/Logo.tsx";
import { useAction } from "../ui/remote.ts";

interface Props {
  canSignUp: boolean;
  offer?: string;
  invitation?: string;
  onEntered(isNew: boolean): void;
}

export function SignIn({ canSignUp, offer, invitation, onEntered }: Props) {
  const [isNew, setIsNew] = useState(canSignUp);
  const { run, waiting, failure } = useAction();
  const send = (field: (name: string) => string) =>
    run(async () => {
      const account = { email: field("email").trim(), password: field("password") };
      await (isNew ? signUp({ ...account, name: field("name").trim() }, invitation) : signIn(account));
      onEntered(isNew);
    });

  return (
    <main className="grid min-h-dvh place-content-center justify-items-center gap-6 p-6 text-sm">
      <header className="grid justify-items-center gap-2 text-center">
        <Logo size={44} />
        <h1 className="text-2xl font-semibold">Toolroom</h1>
        <p className="text-quiet">{offer ?? "Drop in a plastic product. Design its mould together."}</p>
      </header>
      <Form className="grid w-88 max-w-full gap-4 rounded-lg border bg-panel p-6 shadow-xs [&_input]:h-9" onSend={send}>
        {isNew && <Entry label="Name" name="name" autoComplete="name" maxLength={80} />}
        <Entry label="Email" name="email" type="email" autoComplete="email" />
        <Entry
          label="Password"
          name="password"
          type="password"
          {...(isNew
            ? { minLength: 8, placeholder: "At least 8 characters", autoComplete: "new-password" }
            : { autoComplete: "current-password" })}
        />
        <Failure of={failure} />
        <Button type="submit" look="primary" className="h-9" disabled={waiting}>
          {isNew ? "Create account" : "Sign in"}
        </Button>
        {canSignUp ? (
          <Button look="link" onClick={() => setIsNew(!isNew)}>
            {isNew ? "I already have an account" : "I need an account"}
          </Button>
        ) : (
          <p className="text-center text-quiet">New accounts are by invitation only.</p>
        )}
      </Form>
    </main>
  );
}
