import { setField } from "@toolroom/document";
import { fingerprint, formatNumber, type Product, revisionOf } from "@toolroom/model";
import { isCurrent } from "../../project/state.ts";
import { SeverityIcon } from "../../ui/SeverityIcon.tsx";
import { useProject, useSelector } from "../context.ts";
import { Block, EditButton, Hint } from "./parts.tsx";

/** What changed when the product was replaced, and what no longer fits. The list shortens as that is put right. */
export function RevisionReport({ product }: { product: Product }) {
  const project = useProject();
  const findings = useSelector((state) => (isCurrent(state) ? state.built?.build.findings : undefined));
  const { report, seat } = revisionOf(product) ?? {};
  if (!report) return null;
  const { replaced, kept, growth, resized, known } = report;
  const fresh = findings?.filter((finding) => finding.severity !== "note" && !known.includes(fingerprint(finding)));
  return (
    <Block title="Revision">
      <p className="wrap-anywhere">
        {seat || kept > 0
          ? `It has ${formatNumber(100 * kept, 0)} % of the surface of ${replaced} and ${formatNumber(Math.abs(growth) / 1000, 2)} cm³ ${growth < 0 ? "less" : "more"} plastic.${seat ? " It keeps the pull and the place." : ""}`
          : `It has little in common with ${replaced}, so its pull and its place are found afresh. Press Design again to fit the mould to it.`}
      </p>
      {resized && <Hint>Resized to suit: {resized}.</Hint>}
      {!fresh && <Hint>Checking what still fits…</Hint>}
      {fresh?.length === 0 && <Hint>Everything still fits: the checks find nothing new.</Hint>}
      <ul aria-label="New or changed findings" className="-mx-3 empty:hidden">
        {fresh?.map(({ message, severity, parts, at }) => (
          <li key={`${message} ${parts}`}>
            <button
              type="button"
              className="flex w-full gap-2 px-3 py-1 text-left text-xs wrap-anywhere *:mt-px hover:bg-wash"
              onClick={() => project.set({ map: undefined, flight: { parts, at } })}
            >
              <SeverityIcon grade={severity} />
              {message}
            </button>
          </li>
        ))}
      </ul>
      <EditButton onClick={() => setField(project.doc, product.id, "revision.report", null)}>
        Dismiss the report
      </EditButton>
    </Block>
  );
}
