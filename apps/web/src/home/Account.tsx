import { useState } from "react";
import { changePassword, type User } from "../api/account.ts";
import { createKey, deleteKey, listKeys } from "../api/team.ts";
import { Button } from "../ui/Button.tsx";
import { Entry, Failure, Form } from "../ui/Form.tsx";
import { Modal } from "../ui/Modal.tsx";
import { Row, Rows } from "../ui/Rows.tsx";
import { useAction, useRemote } from "../ui/remote.ts";
import { Secret } from "../ui/Secret.tsx";
import { timeText } from "../ui/When.tsx";

export function Account({ user, onClose }: { user: User; onClose(): void }) {
  const keys = useRemote(listKeys);
  const [made, setMade] = useState<{ id: string; key: string }>();
  const [isChanged, setIsChanged] = useState(false);
  const { run, failure } = useAction();
  return (
    <Modal title={user.name} about={user.email} onClose={onClose}>
      <Form
        className="grid grid-cols-[1fr_1fr_auto] items-end gap-2"
        onSend={(field, form) =>
          run(async () => {
            setIsChanged(false);
            await changePassword(field("old"), field("new"));
            form.reset();
            setIsChanged(true);
          })
        }
      >
        <Entry label="Present password" name="old" type="password" autoComplete="current-password" />
        <Entry label="New password" name="new" type="password" autoComplete="new-password" minLength={8} />
        <Button type="submit">Change</Button>
      </Form>
      {isChanged && <output className="text-good">Changed. Your other browsers are signed out.</output>}
      <h3 className="heading mt-2">API keys</h3>
      <p className="text-quiet">
        A script that sends one as its bearer token acts as you.{" "}
        <a href="/api/openapi.json" className="text-accent underline">
          The API, in OpenAPI
        </a>
      </p>
      <Rows label="API keys">
        {keys.data?.map(({ id, name, createdAt }) => (
          <Row key={id} name={name} about={timeText(createdAt)}>
            <Button look="danger" onClick={() => run(() => deleteKey(id).then(keys.reload))}>
              Delete
            </Button>
          </Row>
        ))}
      </Rows>
      <Form
        className="grid grid-cols-[1fr_auto] items-end gap-2"
        onSend={(field, form) =>
          run(() =>
            createKey(field("name"))
              .then(setMade)
              .then(keys.reload)
              .then(() => form.reset()),
          )
        }
      >
        <Entry label="What the key is for" name="name" maxLength={200} />
        <Button type="submit">Create a key</Button>
      </Form>
      {made && keys.data?.some(({ id }) => id === made.id) && <Secret label="API key" value={made.key} />}
      <Failure of={failure ?? keys.failure} />
    </Modal>
  );
}
