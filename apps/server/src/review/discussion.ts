import { type Assembly, assembleAsBuilt } from "@toolroom/assembly";
import { readDesign } from "@toolroom/document";
import { type Assignee, partyOf, type Suggestion, suggestionAt } from "@toolroom/model";
import type { Grant } from "../access/access.ts";
import { showsPart, threadsOf } from "../access/scope.ts";
import type { Services } from "../services.ts";
import type { Database } from "../storage/database.ts";
import { endOf, type Link, listLinks } from "../storage/links.ts";
import { membersOf } from "../storage/organisations.ts";
import { listThreads } from "../storage/threads.ts";
import { valueAt } from "./suggestions.ts";

const assigneeOf = (link: Link): Assignee => ({ id: link.id, name: partyOf(link) });

/** The members, and the suppliers whom the caller knows of and whose links still work. */
export async function assigneesFor(db: Database, grant: Grant) {
  const [{ project }, own] = [grant, threadsOf(grant)];
  const members: Assignee[] = (await membersOf(db, project.ownerId)).map(({ id, name }) => ({ id, name }));
  const suppliers = (await listLinks(db, project.id)).filter(
    (link) => link.role === "review" && !endOf(link) && (own ?? link.id) === link.id,
  );
  return { suppliers, all: [...members, ...suppliers.map(assigneeOf)] };
}

/** With the measures of the last build, so that comments never wait for the next. */
const liveAssembly = ({ rooms, project, catalog }: Services & Grant): Promise<Assembly> =>
  rooms.use(project.id, async ({ doc, builder }) => {
    const scene = await builder.latest().catch(() => undefined);
    return assembleAsBuilt(readDesign(doc), catalog, scene?.build);
  });

export async function discussionFor(given: Services & Grant) {
  const { db, project, link: own } = given;
  const { all: assignees, suppliers } = await assigneesFor(db, given);
  const threads = await listThreads(db, project.id, threadsOf(given));
  const live = threads.some(({ suggestion }) => suggestion) && (await liveAssembly(given));
  function told(suggestion: Suggestion | null, part: string) {
    if (!suggestion || !live) return null;
    const { now, ...rest } = suggestionAt(suggestion, valueAt(live, part, suggestion.path));
    return own?.version ? rest : { ...rest, now };
  }
  return {
    assignees,
    suppliers: suppliers.map(assigneeOf),
    threads: threads.map(({ id, pin, view, link, party, assignee, resolved, suggestion, comments }) => ({
      ...{ id, pin, link, party, resolved },
      suggestion: told(suggestion, pin.part),
      // The team's view may have hidden parts that this link must not hear of.
      view: view && { ...view, hidden: view.hidden.filter((part) => showsPart(own, part)) },
      assignee: assignees.find((each) => each.id === assignee) ?? null,
      comments: comments.map(({ id, at, name, text }) => ({ id, at, name, text })),
    })),
  };
}
