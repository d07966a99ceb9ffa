import type { Activity } from "@toolroom/model";
import { Bell } from "lucide-react";
import { Popover } from "radix-ui";
import { useEffect } from "react";
import { projectAddress } from "../api/projects.ts";
import { readInbox, setInbox } from "../api/team.ts";
import { Button } from "../ui/Button.tsx";
import { Checkbox } from "../ui/controls.tsx";
import { Failure } from "../ui/Form.tsx";
import { useAction, useRemote } from "../ui/remote.ts";
import { When } from "../ui/When.tsx";

const POLL_MS = 20_000;

interface Props {
  /** Changes when there is known to be news. */
  stamp?: number;
  /** Whether it has shown the activity itself, with no need to load a page. */
  onVisit?(activity: Activity): boolean;
}

export function Inbox({ stamp, onVisit }: Props) {
  const { data, failure, reload } = useRemote(readInbox, "", POLL_MS);
  const action = useAction();
  useEffect(() => void (stamp && reload()), [stamp, reload]);
  const { activities = [], mail = null } = data ?? {};
  const unread = activities.filter((activity) => activity.unread).length;
  const set = (body: Parameters<typeof setInbox>[0]) => action.run(() => setInbox(body).then(reload));
  const markRead = () => unread > 0 && set({ readTo: activities[0].id });
  async function visit(activity: Activity) {
    if (onVisit?.(activity)) return;
    await markRead();
    location.assign(projectAddress(activity.project, undefined, { show: activity.thread ?? activity.topic }));
  }
  return (
    <Popover.Root onOpenChange={(isOpen) => (isOpen ? reload() : markRead())}>
      <Popover.Trigger asChild>
        <Button look="quiet" icon={Bell} aria-label={unread ? `Inbox, ${unread} unread` : "Inbox"} title="Inbox">
          {unread > 0 && <span className="rounded-full bg-accent px-1.5 text-[11px] text-panel">{unread}</span>}
        </Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          align="end"
          sideOffset={6}
          aria-label="Inbox"
          className="z-20 w-96 max-w-[96vw] rounded-lg border bg-panel shadow-lg"
        >
          <ul className="max-h-[60vh] divide-y overflow-auto">
            {activities.map((activity) => (
              <li key={activity.id}>
                <Popover.Close asChild>
                  <button
                    type="button"
                    className={`grid w-full px-3 py-2 text-left wrap-anywhere hover:bg-wash ${activity.unread ? "font-semibold" : ""}`}
                    onClick={() => visit(activity)}
                  >
                    {activity.text}
                    <span className="flex justify-between gap-2 text-xs font-normal text-quiet">
                      <span className="truncate">{activity.projectName}</span>
                      <When at={activity.at} />
                    </span>
                  </button>
                </Popover.Close>
              </li>
            ))}
          </ul>
          <footer className="grid gap-1 p-3 text-quiet empty:hidden">
            {activities.length === 0 && <p>Comments, quotes and decisions on your moulds will show here.</p>}
            {mail !== null && (
              <Checkbox className="flex items-center gap-2" checked={mail} onChange={(is) => set({ mail: is })}>
                Also send these by email
              </Checkbox>
            )}
            <Failure of={action.failure ?? failure} />
          </footer>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
