import { messageOf } from "@toolroom/model";
import { type ComponentProps, useState } from "react";
import { signIn, signUp, type User } from "../api/account.ts";
import { Button } from "../ui/Button.tsx";
import { Logo } from "../ui/Logo.tsx";

function Entry({ label, ...rest }: ComponentProps<"input"> & { label: string }) {
  return (
    <label className="grid gap-1 font-medium">
      {label}
      <input required className="control h-9 font-normal" {...rest} />
    </label>
  );
}

export function SignIn({ onSignedIn }: { onSignedIn(user: User): void }) {
  const [isNew, setIsNew] = useState(true);
  const [waiting, setWaiting] = useState(false);
  const [refusal, setRefusal] = useState<string>();

  async function submit(form: FormData) {
    const [name, email, password] = ["name", "email", "password"].map((key) => String(form.get(key) ?? ""));
    setWaiting(true);
    try {
      const { user } = await (isNew
        ? signUp({ name: name.trim(), email: email.trim(), password })
        : signIn({ email: email.trim(), password }));
      onSignedIn(user);
    } catch (error) {
      setRefusal(messageOf(error));
      setWaiting(false);
    }
  }

  return (
    <main className="grid min-h-dvh place-content-center gap-6 p-6 text-sm">
      <header className="grid justify-items-center gap-2 text-center">
        <Logo size={44} />
        <h1 className="text-2xl font-semibold">Toolroom</h1>
        <p className="text-quiet">Drop in a plastic product. Design its mould together.</p>
      </header>
      <form
        className="grid w-88 max-w-full gap-4 rounded-lg border bg-panel p-6 shadow-xs"
        onSubmit={(event) => {
          event.preventDefault();
          void submit(new FormData(event.currentTarget));
        }}
      >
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
        {refusal && (
          <p role="alert" className="text-bad">
            {refusal}
          </p>
        )}
        <Button type="submit" look="primary" className="h-9" disabled={waiting}>
          {isNew ? "Create account" : "Sign in"}
        </Button>
        <Button
          look="quiet"
          className="text-accent"
          onClick={() => {
            setIsNew(!isNew);
            setRefusal(undefined);
          }}
        >
          {isNew ? "I already have an account" : "I need an account"}
        </Button>
      </form>
    </main>
  );
}
