// One team's edits while another team's heavy jobs run, beside the same edits on an idle server.
import { setTimeout as sleep } from "node:timers/promises";
import { applyProposal, setField } from "@toolroom/document";
import { LAYOUT_ID, type Proposal } from "@toolroom/model";
import { enter } from "../test/support/api.ts";
import { median, ms, row } from "./figures.ts";
import { ejectorMoves } from "./moves.ts";
import { open, timeEdit, withServer } from "./setting.ts";

const EDITS = 9;

await withServer(async (server, owner) => {
  const project = await owner.newProject("Ours", true);
  const [author, peer] = [await open(owner, project), await open(owner, project)];
  const stranger = await enter(server.url, crypto.randomUUID());
  const theirs = await stranger.newProject("Theirs", true);
  const [root, editor] = [`/api/projects/${theirs}`, await open(stranger, theirs)];
  await Promise.all([owner.get(`/api/projects/${project}/build`), stranger.get(`${root}/build`)]);
  const moves = ejectorMoves(author.doc, 4 * EDITS);
  for (const move of moves.splice(0, EDITS)) await timeEdit(peer, () => move(author.doc));

  async function measure(label: string, job: () => Promise<unknown>): Promise<void> {
    let isOver = false;
    // The last is still running when the server is stopped.
    const end = () => {
      isOver = true;
    };
    job().then(end, end);
    await sleep(500);
    const times = [];
    for (const move of moves.splice(0, EDITS)) if (!isOver) times.push(await timeEdit(peer, () => move(author.doc)));
    const [seen, built] = [times.map((each) => each.seen), times.map((each) => each.built)];
    row(label, ...[median(seen), Math.max(...seen), median(built), Math.max(...built)].map(ms), `${times.length}`);
  }

  console.log("\nAn ejector moved in the sample, while another team runs heavy jobs. Only edits during them count.");
  row("", "edit seen", "slowest", "solids ready", "slowest", "edits");
  await measure("Nothing (the baseline)", () => new Promise(() => {}));
  let designing: Promise<unknown> = Promise.resolve();
  await measure("Designing and building 16 cavities", () => {
    setField(editor.doc, LAYOUT_ID, "params.cavities", "16");
    designing = editor.saved().then(async () => {
      applyProposal(editor.doc, await stranger.post<Proposal>(`${root}/proposal`));
      await editor.saved();
      await stranger.get(`${root}/build`);
    });
    return designing;
  });
  await designing;
  await measure("Its toolpaths, drawings and STEP at once", () =>
    Promise.all(["build?nc=1", "drawings/file", "model?format=step"].map((path) => stranger.bytes(`${root}/${path}`))),
  );
  for (const client of [author, peer, editor]) client.leave();
});
