import { counted, formatNumber, roleOf } from "@toolroom/model";
import { type ReactNode, useEffect, useState } from "react";
import { reviewApi } from "../api/review.ts";
import { Button } from "../ui/Button.tsx";
import { Failure } from "../ui/Form.tsx";
import { useRemote } from "../ui/remote.ts";
import { SeverityIcon, VERDICT_GRADES } from "../ui/SeverityIcon.tsx";
import { timeText } from "../ui/When.tsx";
import { Changes } from "./Changes.tsx";
import { Decide } from "./Decide.tsx";
import { OpeningView } from "./OpeningView.tsx";
import { ProductView } from "./ProductView.tsx";
import type { PageProps } from "./SupplierPage.tsx";

const ORDER = Object.keys(VERDICT_GRADES);
const VIEW = "aspect-[5/4] w-full sm:aspect-[16/10]";

function Part({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section aria-label={title} className="grid gap-3 border-t pt-5">
      <h2 className="text-lg font-semibold wrap-anywhere">{title}</h2>
      {children}
    </section>
  );
}

export function CustomerPage({ api, access, model, trouble }: PageProps) {
  const review = reviewApi(api);
  const { version = { id: "", name: "", hash: "", at: "" }, motion } = model;
  const { data: report, failure, reload } = useRemote(() => review.customerReport(version.id), version.id);
  const product = model.parts.find((part) => roleOf(part) === "product");
  const [isOpening, setIsOpening] = useState(!product);
  useEffect(() => {
    document.title = `${access.name}: ${version.name}`;
  }, [access.name, version.name]);
  const { since, findings = [], errors = [], product: facts } = report ?? {};

  return (
    <div className="min-h-dvh bg-panel">
      <main className="mx-auto grid max-w-2xl grid-cols-1 gap-5 px-4 py-6 text-[15px]">
        <header className="grid gap-1 wrap-anywhere">
          <p className="text-sm text-quiet">For {access.label ? `approval by ${access.label}` : "your approval"}</p>
          <h1 className="text-2xl font-semibold">{access.name}</h1>
          <p>
            <b className="font-semibold">{version.name}</b>{" "}
            <span className="text-quiet">of {timeText(version.at)}</span>
          </p>
          {facts && (
            <p className="text-quiet">
              {facts.plastic}, {facts.size.map((mm) => formatNumber(mm, 1)).join(" × ")} mm,{" "}
              {formatNumber(facts.mass, 1)} g
            </p>
          )}
        </header>
        <section aria-label="The design" className="overflow-hidden rounded-xl border">
          {product && motion && (
            <div role="toolbar" aria-label="What to show" className="grid grid-cols-2 gap-1 p-1 *:h-10">
              <Button look="quiet" aria-pressed={!isOpening} onClick={() => setIsOpening(false)}>
                Your product
              </Button>
              <Button look="quiet" aria-pressed={isOpening} onClick={() => setIsOpening(true)}>
                The mould opening
              </Button>
            </div>
          )}
          {isOpening && motion ? (
            <OpeningView {...{ model, motion }} className={VIEW} />
          ) : product ? (
            <ProductView {...{ model, product }} className={VIEW} />
          ) : (
            <p className="p-4 text-quiet">This version has no product to show.</p>
          )}
        </section>
        {product && !isOpening && (
          <p className="-mt-2 text-sm text-quiet">
            The halves of the mould meet along the parting line, plastic enters at a gate, and ejectors push the product
            out. Each leaves a faint mark. Drag to turn it.
          </p>
        )}
        <Failure of={failure ?? trouble} />
        {failure && <Button onClick={reload}>Try again</Button>}
        {errors.length > 0 && (
          <Part title={`This mould has ${counted(errors.length, "open error")}`}>
            <p className="text-quiet">
              The design's own checks found these, and the team has neither mended nor waived them.
            </p>
            <ul className="grid gap-3">
              {[...new Set(errors.map(({ message }) => message))].map((message) => (
                <li key={message} className="flex gap-2.5 wrap-anywhere [&>svg]:mt-1">
                  <SeverityIcon grade="error" />
                  <p>{message}</p>
                </li>
              ))}
            </ul>
          </Part>
        )}
        {since && (
          <Part title={`What has changed since ${since.name}`}>
            {since.changes.length > 0 ? (
              <Changes changes={since.changes} />
            ) : (
              <p>Nothing in the product or the mould.</p>
            )}
          </Part>
        )}
        {findings.length > 0 && (
          <Part title="How well it will mould">
            <ul className="grid gap-3">
              {findings
                .toSorted((a, b) => ORDER.indexOf(a.grade) - ORDER.indexOf(b.grade))
                .map(({ code, title, grade, message }) => (
                  <li key={code} className="flex gap-2.5 [&>svg]:mt-1">
                    <SeverityIcon grade={VERDICT_GRADES[grade]} />
                    <p>
                      <b className="block font-medium">{title}</b>
                      <span className="text-quiet">{message}</span>
                    </p>
                  </li>
                ))}
            </ul>
          </Part>
        )}
        {report && (
          <Part title="Your decision">
            <Decide
              api={review}
              version={version}
              decisions={report.decisions}
              errors={errors.length}
              onDecided={reload}
            />
          </Part>
        )}
        <footer className="text-xs text-quiet wrap-anywhere">
          A decision holds for this version only, whose SHA-256 is {version.hash}
          {report && `, and for its solids, whose SHA-256 is ${report.solids}`}.
        </footer>
      </main>
    </div>
  );
}
