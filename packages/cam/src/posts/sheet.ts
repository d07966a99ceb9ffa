import {
  type Burn,
  boxSize,
  compose,
  describeTool,
  type Face,
  type Frame,
  formatMinutes,
  formatNumber,
  frameOf,
  localPoint,
  type PostName,
  type ProgramSummary,
  type Setup,
  type Vec3,
  WIRE_GAP,
} from "@toolroom/model";
import type { Numbered } from "../numbering.ts";
import { chaptersOf } from "./index.ts";
import { AXES, stockText } from "./post.ts";
import { programStem } from "./words.ts";

const oneLine = (text: string) => text.replace(/[\s\p{C}]+/gu, " ");
const percent = (share: number) => `${formatNumber(100 * share, 1)} %`;
const coordinates = (point: Vec3) => point.map((mm, k) => AXES[k] + formatNumber(mm)).join(" ");

function table(title: string, rows: (string | number)[][]): string[] {
  if (rows.length < 2) return [];
  const cells = rows.map((row) => row.map((cell) => oneLine(String(cell))));
  const widths = cells[0].map((_, k) => Math.max(...cells.map((row) => row[k].length)));
  return ["", title, ...cells.map((row) => `  ${row.map((cell, k) => cell.padEnd(widths[k])).join("  ")}`.trimEnd())];
}

const FACES_ALONG: [Face, Face][] = [
  ["left", "right"],
  ["front", "rear"],
  ["bottom", "top"],
];

/** The part's face that looks along one of the program's axes. */
function faceTowards(toProgram: Frame, axis: Vec3): Face {
  const way = localPoint({ ...toProgram, origin: [0, 0, 0] }, axis);
  const k = way.findIndex((share) => Math.abs(share) > 0.5);
  return FACES_ALONG[k][Number(way[k] > 0)];
}

function placing(program: ProgramSummary & Partial<Burn>, { toProgram, name, tilt }: Setup): string[] {
  const { turn = 0, angle = 0 } = tilt ?? {};
  const upright = compose(frameOf([0, 0, 0], [0, angle, turn]), toProgram);
  if (!program.at)
    return [
      `Set-up   The part's ${faceTowards(upright, [0, 0, 1])} face up, and its ${faceTowards(upright, [1, 0, 0])} face towards +X`,
      ...(tilt
        ? [
            `Tilt     Turn it ${formatNumber(Math.abs(turn))}° ${turn < 0 ? "anticlockwise" : "clockwise"}, seen from above, on a sine plate. Raise the plate's +X end by ${formatNumber(angle)}°`,
          ]
        : []),
    ];
  return [
    `Burn     Turn it over about Y, and sink its origin to ${coordinates(program.at)} in the set-up of ${oneLine(name)}`,
    `Size     Spark gap ${formatNumber(program.gap ?? 0)} mm a side, shrunk by ${formatNumber(program.shrink ?? 0)} %`,
  ];
}

function grblFiles(program: ProgramSummary): string[] {
  const rows = chaptersOf(program, "grbl").map(({ suffix, tools, operations }) => {
    const taps = operations.map((i) => program.operations[i].tool).filter(({ kind }) => kind === "tap");
    return [programStem(program.name) + suffix, ...[tools, taps].map((some) => some.map(describeTool).join("; "))];
  });
  const title = "Files, in order. Home the machine first. Before each, fit its tool and set Z0";
  return table(title, [["File", "Tool", "Then tap by hand"], ...rows]);
}

/** What the operator needs beside the program, as plain text. An electrode's `setup` is its part's. */
export function setupSheet(
  program: Numbered<ProgramSummary> & Partial<Burn>,
  setup: Setup,
  { post, withheld }: { post?: PostName; withheld?: string } = {},
): string {
  const { name, stock, tools, operations, verdict, findings, electrodes } = program;
  const centred = [0, 1].every((k) => Math.abs(stock.min[k] + stock.max[k]) < 1e-3);
  return [
    `SET-UP SHEET: ${oneLine(name)}`,
    "",
    ...(withheld ? [`WITHHELD ${oneLine(withheld)}`] : []),
    `Program  ${program.number}`,
    ...placing(program, setup),
    ...(setup.tilt
      ? ["Origin   G54, in millimetres: X0 Y0 Z0 at the block's highest corner, or the front one of two"]
      : [
          `Origin   G54, in millimetres: Z0 on the stock's top${setup.slots || centred ? ", X0 Y0 at its middle" : ""}`,
        ]),
    setup.tilt || setup.slots
      ? `Stock    The part's block, at size. The program works within ${stockText(stock)}`
      : `Stock    ${boxSize(stock)
          .map((mm) => formatNumber(mm))
          .join(" x ")} mm, at size: ${stockText(stock)}`,
    ...(setup.slots
      ? [
          "Wire     It is timed for after the other set-ups. Spark each start hole first, where the program stops to thread the wire",
          `         The path allows for a gap of ${WIRE_GAP} mm a side. Corners keep the wire's radius: break those of what goes in`,
        ]
      : []),
    `Time     ${formatMinutes(program.minutes)}, with tool changes and without acceleration`,
    `Check    ${verdict.passed ? "Passed" : "FAILED"} the stock simulation: ${percent(verdict.removed)} removed, ${percent(verdict.finished)} finished`,
    ...table("Tools", [
      ["T", "Tool", "Reach", "Holder"],
      ...tools.map((tool) => [
        tool.number,
        describeTool(tool),
        formatNumber(tool.reach),
        `Ø${formatNumber(tool.holder)}`,
      ]),
    ]),
    ...table("Operations", [
      ["Name", "T", "rpm", "mm/min", "Time"],
      ...operations
        .filter(({ points }) => points > 0)
        .map((each) => [
          each.name,
          each.tool.number,
          each.spindle,
          formatNumber(each.feed),
          formatMinutes(each.minutes),
        ]),
    ]),
    ...(post === "grbl" ? grblFiles(program) : []),
    ...table("Electrodes", [
      ["Name", "Sunk to", "Steel"],
      ...electrodes.map((each) => [each.name, coordinates(each.at), `${formatNumber(each.volume, 1)} mm³`]),
    ]),
    ...table("Findings", [["Kind", "Message"], ...findings.map(({ severity, message }) => [severity, message])]),
    "",
    "Speeds and feeds are generic. No Toolroom program has been run on a machine: prove this one before cutting.",
    "",
  ].join("\n");
}
