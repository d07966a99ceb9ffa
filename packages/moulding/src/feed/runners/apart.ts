import { approach } from "../../cooling/bore.ts";
import { apart, type Branch, type Forks } from "./forks.ts";

/** The cosine between two runners that meet, past which the steel between them is a wedge. */
const WEDGE = 0.7;

type Line = Pick<Branch, "from" | "to">;

function leavesSteel(a: Line, b: Line, room: number): boolean {
  const ways = ({ from, to }: Line) => [
    [from, to],
    [to, from],
  ];
  for (const [joint, one] of ways(a))
    for (const [start, other] of ways(b)) {
      if (apart(joint, start) > 1e-6) continue;
      const dot = [0, 1].reduce((sum, k) => sum + (one[k] - joint[k]) * (other[k] - joint[k]), 0);
      return dot <= WEDGE * apart(one, joint) * apart(other, joint);
    }
  const bore = ({ from, to }: Line): Parameters<typeof approach>[0] => ({
    from: [...from, 0],
    to: [...to, 0],
    radius: 0,
  });
  return approach(bore(a), bore(b)).distance >= room - 1e-6;
}

/** Whether the runners keep apart, with `lead` mm of the impression's own before them. */
export function areApart({ hub, branches }: Forks, lead: number, room: number): boolean {
  const lines: Line[] = lead > 0 ? [{ from: [hub[0] + lead, hub[1]], to: hub }, ...branches] : branches;
  return lines.every((a, i) => lines.slice(i + 1).every((b) => leavesSteel(a, b, room)));
}
