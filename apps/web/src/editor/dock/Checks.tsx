import { deleteObjects, waive } from "@toolroom/document";
import { canWaive, type Finding, MAX_REASON_LENGTH, type WaivedFinding } from "@toolroom/model";
import type { ReactNode } from "react";
import { visit } from "../../project/visit.ts";
import { Button } from "../../ui/Button.tsx";
import { Form } from "../../ui/Form.tsx";
import { type Grade, SeverityIcon } from "../../ui/SeverityIcon.tsx";
import { useUnsent } from "../../ui/typing.ts";
import { useFields, useProject } from "../context.ts";
import { findingsOf, waivedOf } from "../findings.ts";
import { EditButton } from "../panels/parts.tsx";

function Sentence({ finding, grade, children }: { finding: Finding; grade: Grade; children?: ReactNode }) {
  const project = useProject();
  return (
    <button
      type="button"
      className="flex min-w-0 grow gap-2 px-3 py-1.5 text-left wrap-anywhere hover:bg-wash [&>svg]:mt-0.5"
      onClick={() => visit(project, finding)}
    >
      <SeverityIcon grade={grade} />
      <span>
        {finding.message}
        {finding.about === "product" && <span className="whitespace-nowrap text-quiet"> (About the product)</span>}
        {children && <span className="block text-quiet">{children}</span>}
      </span>
    </button>
  );
}

function Open({ finding }: { finding: Finding }) {
  const project = useProject();
  const { lapsed, code, rule, parts } = finding;
  const [reason, setReason] = useUnsent(`waiver ${code} ${rule} ${parts}`);
  const accept = () =>
    project.attempt(() => {
      waive(project.doc, finding, reason ?? "", project.state.me.name);
      setReason(undefined);
    });
  return (
    <li>
      <div className="flex items-start pr-1.5">
        <Sentence finding={finding} grade={finding.severity}>
          {lapsed && `It has changed since ${lapsed.by} waived it: ${lapsed.reason}`}
        </Sentence>
        {finding.severity !== "note" && canWaive(finding) && reason === undefined && (
          <EditButton look="link" onClick={() => setReason(lapsed?.reason ?? "")}>
            Waive
          </EditButton>
        )}
      </div>
      {reason !== undefined && (
        <Form className="flex gap-1.5 pr-1.5 pb-1.5 pl-8.5" onSend={accept}>
          <input
            // biome-ignore lint/a11y/noAutofocus: it replaces the button that had the focus
            autoFocus
            aria-label="Reason for waiving"
            placeholder="Why this is acceptable"
            className="control grow"
            maxLength={MAX_REASON_LENGTH}
            value={reason}
            onChange={({ target }) => setReason(target.value)}
            onKeyDown={({ key }) => key === "Escape" && setReason(undefined)}
          />
          <Button type="submit" look="primary" disabled={!reason.trim()}>
            Waive it
          </Button>
          <Button onClick={() => setReason(undefined)}>Cancel</Button>
        </Form>
      )}
    </li>
  );
}

function Waived({ finding }: { finding: WaivedFinding }) {
  const project = useProject();
  const { id, by, reason } = finding.waiver;
  return (
    <li className="flex items-start pr-1.5">
      <Sentence finding={finding} grade="done">
        Waived by {by}: {reason}
      </Sentence>
      <EditButton look="link" onClick={() => deleteObjects(project.doc, [id])}>
        Reopen
      </EditButton>
    </li>
  );
}

const keyOf = ({ message, parts, at }: Finding) => `${message} ${parts} ${at}`;

export function Checks() {
  const known = useFields("built", "status");
  const [open, waived] = [findingsOf(known), waivedOf(known)];
  if (open.length + waived.length === 0)
    return (
      <p className="px-3 py-1.5 text-quiet">
        {known.built?.build.parts.length
          ? "No faults found. The checks run again on every edit, and Review lists what they leave out."
          : "The mould is checked here once it is designed."}
      </p>
    );
  return (
    <ul>
      {open.map((finding) => (
        <Open key={keyOf(finding)} finding={finding} />
      ))}
      {waived.map((finding) => (
        <Waived key={keyOf(finding)} finding={finding} />
      ))}
    </ul>
  );
}
