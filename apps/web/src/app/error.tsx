"use client";

import { Button } from "../ui/Button.tsx";
import { Message } from "../ui/Message.tsx";

export default function Crashed({ error }: { error: Error }) {
  return (
    <Message>
      <p role="alert">The editor has stopped: {error.message}</p>
      <p className="text-quiet">Everything that was shown as saved is on the server.</p>
      <Button look="primary" onClick={() => location.reload()}>
        Open it again
      </Button>
    </Message>
  );
}
