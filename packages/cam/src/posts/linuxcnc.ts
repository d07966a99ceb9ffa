import { formatNumber, type Tool } from "@toolroom/model";
import type { Post, Section } from "./post.ts";
import { decimal, plainText } from "./words.ts";

/** mm by which the control may round a corner. With no limit, its default, it cuts them at will. */
const BLENDING = 0.002;
const AXES = ["X", "Y", "Z"];

/** The label comes first because LinuxCNC obeys comments that start with MSG, ABORT, LOGOPEN and the like. */
const comment = (label: string, text: string) => `(${label}: ${plainText(text)})`;

const describe = ({ kind, diameter, cornerRadius }: Tool) =>
  `${kind} D${formatNumber(diameter)}${cornerRadius ? ` R${formatNumber(cornerRadius)}` : ""}`;

function blocks({ moves, feed, entryFeed }: Section): string[] {
  // Z alone first: where the last tool or the operator left the spindle is unknown.
  const written = ["", "", decimal(moves[0].to[2])];
  const lines = [`G0 Z${written[2]}`];
  let [mode, rate] = ["G0", 0];
  for (const { to, motion } of moves) {
    const words: string[] = [];
    to.forEach((value, axis) => {
      const text = decimal(value);
      if (text !== written[axis]) words.push(AXES[axis] + text);
      written[axis] = text;
    });
    if (words.length === 0) continue;
    const nextMode = motion === "rapid" ? "G0" : "G1";
    const nextRate = { rapid: rate, cut: feed, entry: entryFeed }[motion];
    if (nextMode !== mode) words.unshift(nextMode);
    if (nextRate !== rate) words.push(`F${decimal(nextRate)}`);
    [mode, rate] = [nextMode, nextRate];
    lines.push(words.join(" "));
  }
  return lines;
}

export const linuxcnc: Post = ({ name, stock, tools, sections }) =>
  [
    comment("Part", name),
    comment(
      "Stock",
      AXES.map((axis, k) => `${axis} ${formatNumber(stock.min[k])} to ${formatNumber(stock.max[k])}`).join(", "),
    ),
    ...tools.map((tool) => comment(`Tool ${tool.number}`, describe(tool))),
    comment("Note", "generic speeds and feeds. Prove this program before cutting."),
    "G21 G17 G40 G49 G54 G80 G90 G94",
    `G64 P${decimal(BLENDING)} Q0.`,
    ...sections.flatMap((section, i) => {
      const { number } = section.tool;
      const change = sections[i - 1]?.tool.number === number ? [] : ["M5 M9", `T${number} M6`, `G43 H${number}`];
      return [comment("Operation", section.name), ...change, `S${section.spindle} M3`, "M8", ...blocks(section)];
    }),
    "M5 M9",
    "M30",
    "",
  ].join("\n");
