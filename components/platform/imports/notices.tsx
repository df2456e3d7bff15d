import type { ReactNode } from "react";
import { Callout } from "@/components/base/ui/callout";
import { Link } from "@/components/base/ui/link";
import { counted } from "@/lib/base/counts";
import { pathOf } from "@/lib/base/paths";
import type { ImportDetail } from "@/lib/platform/imports/records/get";
import { ROWS_DAYS } from "@/lib/platform/imports/records/rules";

interface Props {
  detail: ImportDetail;
  /** The way to upload a corrected file, for those who may. */
  correct: ReactNode;
}

export function ImportNotices({ detail: { fileImport, file }, correct }: Props): ReactNode {
  const { id, status, totals, dueAt, confirmedBy } = fileImport;
  if (!dueAt) return confirmedBy && <Callout tone="info">Its rows were kept for {ROWS_DAYS} days.</Callout>;
  const problems = [...new Set(file?.problems)];
  const link = (tab: string) => (
    <Link href={`${pathOf(id)}?tab=${tab}`} className="underline">
      See the rows
    </Link>
  );
  return (
    <>
      {problems.length > 0 && (
        <Callout tone="bad" title="Nothing can be imported from this file as it is" action={correct}>
          {problems.map((problem) => (
            <p key={problem}>{problem}</p>
          ))}
        </Callout>
      )}
      {totals.wrong > 0 && (
        <Callout
          tone="warn"
          title={`${counted(totals.wrong, "row")} ${status === "draft" ? "cannot" : "could not"} be imported`}
          action={problems.length === 0 && correct}
        >
          Correct the file and upload it again: nothing is added twice.{" "}
          {file?.layout && "If a column or the order of dates was misread, use Choose columns. "}
          {link("wrong")}
        </Callout>
      )}
      {totals.differs > 0 && (
        <Callout tone="warn" title={`The file differs from Paydesk in ${counted(totals.differs, "row")}`}>
          What is here stays as it is. {link("differs")}
        </Callout>
      )}
      {file?.remarks[0] && <Callout tone="info">{file.remarks.join(" ")}</Callout>}
    </>
  );
}
