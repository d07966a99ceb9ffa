import type { Discussion, Thread } from "@toolroom/model";
import { Check, Lock } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import type { ReviewApi } from "../api/review.ts";
import { Button } from "../ui/Button.tsx";
import { Select } from "../ui/controls.tsx";
import { Failure, Form } from "../ui/Form.tsx";
import { useAction } from "../ui/remote.ts";
import { When } from "../ui/When.tsx";
import { useDraft } from "./draft.ts";
import { Suggested } from "./Suggested.tsx";
import { ThreadSharing } from "./ThreadSharing.tsx";

export interface Reader {
  api: ReviewApi;
  /** The team sees who else reads a thread. */
  isTeam: boolean;
  canAccept: boolean;
  canShare: boolean;
  /** Absent for a part that is no longer there. */
  nameOf(part: string): string | undefined;
  onOpen(thread: Thread | undefined): void;
  onChanged?(): Promise<void>;
}

export function PinNumber({ number, resolved }: { number: number | string; resolved?: boolean }) {
  return (
    <span
      className={`grid size-6 shrink-0 place-content-center rounded-full rounded-bl-none text-xs font-semibold text-white ring-1 ring-white ${resolved ? "bg-[#56616e]" : "bg-[#7b1fa2]"}`}
    >
      {number}
    </span>
  );
}

interface CardProps {
  thread: Thread;
  number: number;
  isOpen: boolean;
  discussion: Discussion;
  reader: Reader;
}

function Card({ thread, number, isOpen, discussion: { assignees, suppliers }, reader }: CardProps) {
  const { id, pin, link, party, comments, suggestion, resolved, assignee } = thread;
  const { api, isTeam, canAccept, canShare } = reader;
  const reply = useDraft(id);
  const others = suppliers.filter((each) => each.id !== link);
  const readers = assignees.filter((each) => !others.some((other) => other.id === each.id));
  const isShared = others.length < suppliers.length;
  const { run, waiting, failure } = useAction();
  const change = (work: () => Promise<unknown>) => run(() => work().then(reader.onChanged));
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isOpen) item.current?.scrollIntoView({ block: "nearest" });
  }, [isOpen]);
  const part = reader.nameOf(pin.part) ?? "A removed part";
  const later = comments.length - 1;
  return (
    <li ref={item} aria-label={`Thread ${number}`} className={`grid gap-1.5 px-3 py-2 ${isOpen ? "bg-tint/40" : ""}`}>
      <button
        type="button"
        aria-expanded={isOpen}
        className="flex min-w-0 items-center gap-2 text-left"
        onClick={() => reader.onOpen(isOpen ? undefined : thread)}
      >
        <PinNumber number={number} resolved={resolved} />
        <span className="truncate font-semibold">{part}</span>
        <span className="ml-auto flex min-w-0 items-center gap-1 text-xs text-quiet">
          {isTeam && !isShared && <Lock size={11} className="shrink-0" aria-hidden />}
          <span className="truncate">
            {[
              isTeam && (isShared ? `With ${party}` : party ? `Team only, was with ${party}` : "Team only"),
              assignee && `For ${assignee.name}`,
              resolved && "Resolved",
            ]
              .filter(Boolean)
              .join(" · ")}
          </span>
        </span>
      </button>
      {comments.slice(0, isOpen ? undefined : 1).map((comment) => (
        <p key={comment.id} className="whitespace-pre-wrap wrap-anywhere">
          <span className="font-medium">{comment.name}</span> <When at={comment.at} />
          <span className="block">{comment.text}</span>
        </p>
      ))}
      {suggestion && (
        <Suggested
          suggestion={suggestion}
          onJudge={canAccept && !waiting ? (accept, from) => change(() => api.judge(id, accept, from)) : undefined}
        />
      )}
      {!isOpen && later > 0 && <p className="text-xs text-quiet">{later === 1 ? "1 reply" : `${later} replies`}</p>}
      {isOpen && (
        <Form
          className="flex flex-wrap gap-1.5"
          onSend={(field) => change(() => api.reply(id, field("text")).then(reply.clear))}
        >
          <input
            required
            name="text"
            aria-label="Reply"
            placeholder={isTeam && isShared ? `Reply, which ${party} will read` : "Reply"}
            {...reply.field}
            maxLength={4000}
            autoComplete="off"
            className="control grow basis-52"
          />
          <Button type="submit" disabled={waiting}>
            Send
          </Button>
          <Select
            label="Assignee"
            className="control w-36 px-1"
            value={assignee?.id ?? ""}
            options={[["", "Not assigned"], ...readers.map((each) => [each.id, each.name] as const)]}
            onChange={(to) => change(() => api.setThread(id, { assignee: to || null }))}
          />
          <Button
            icon={resolved ? undefined : Check}
            onClick={() => change(() => api.setThread(id, { resolved: !resolved }))}
          >
            {resolved ? "Reopen" : "Resolve"}
          </Button>
          {canShare && <ThreadSharing {...{ thread, suppliers }} onShare={(to) => change(() => api.share(id, to))} />}
        </Form>
      )}
      <Failure of={failure} />
    </li>
  );
}

export function Threads({ discussion, open, reader }: { discussion: Discussion; open?: string; reader: Reader }) {
  const [withResolved, setWithResolved] = useState(false);
  const { threads } = discussion;
  const resolved = threads.filter((thread) => thread.resolved).length;
  return (
    <>
      <ul aria-label="Comments" className="divide-y">
        {threads
          .map((thread, i) =>
            !thread.resolved || withResolved || thread.id === open ? (
              <Card key={thread.id} {...{ thread, discussion, reader }} number={i + 1} isOpen={thread.id === open} />
            ) : null,
          )
          .reverse()}
      </ul>
      {threads.length === 0 && (
        <p className="px-3 py-1.5 text-quiet">No comments yet. Press Comment, then click the place that you mean.</p>
      )}
      {resolved > 0 && (
        <Button look="quiet" className="m-1 text-accent" onClick={() => setWithResolved(!withResolved)}>
          {withResolved ? "Hide" : "Show"} {resolved} resolved
        </Button>
      )}
    </>
  );
}

/** The first comment of a thread, once its pin is placed. */
export function Composer({
  part,
  onSend,
  onCancel,
}: {
  part?: string;
  onSend(text: string): Promise<void>;
  onCancel(): void;
}) {
  const { run, waiting, failure } = useAction();
  const draft = useDraft("new thread");
  return (
    <Form
      className="grid gap-1.5 border-b bg-tint/40 px-3 py-2"
      onSend={(field) => run(() => onSend(field("text")).then(draft.clear))}
    >
      <textarea
        required
        // biome-ignore lint/a11y/noAutofocus: the click that placed the pin asked for it
        autoFocus
        name="text"
        aria-label="Comment"
        placeholder={`Your comment on ${part ?? "this part"}`}
        maxLength={4000}
        {...draft.field}
        className="control h-14 py-1"
      />
      <div className="flex items-center gap-1.5">
        <Button type="submit" look="primary" disabled={waiting}>
          Pin it
        </Button>
        <Button
          onClick={() => {
            draft.clear();
            onCancel();
          }}
        >
          Cancel
        </Button>
        <span className="text-xs text-quiet">Your view is saved with it.</span>
      </div>
      <Failure of={failure} />
    </Form>
  );
}
