import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, loadRecord, readQuery, type SearchProps } from "@/app/_server/load";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { CopyText } from "@/components/base/ui/copy";
import { ButtonLink } from "@/components/base/ui/link";
import { Time } from "@/components/base/ui/time";
import { DetailPage } from "@/components/platform/detail/detail-page";
import { DateOrderField } from "@/components/platform/imports/column-fields";
import { ImportBadge } from "@/components/platform/imports/columns";
import { ConfirmImportDialog } from "@/components/platform/imports/confirm-dialog";
import { ImportRows } from "@/components/platform/imports/import-rows";
import { MappingDialog } from "@/components/platform/imports/mapping-dialog";
import { ImportNotices } from "@/components/platform/imports/notices";
import { ProgressBar } from "@/components/platform/imports/progress-bar";
import { getFileImport, type ImportDetail } from "@/lib/platform/imports/records/get";
import { IMPORT_KIND_WORDS, outcomeOfImport, workIn } from "@/lib/platform/imports/records/words";
import { cancelImportAction, confirmImportAction, mapImportColumnsAction } from "../actions";
import { ImportButton } from "../import-button";

export const metadata: Metadata = { title: "Import" };

export default async function ImportPage(props: IdProps & SearchProps): Promise<ReactNode> {
  const query = await readQuery(props);
  const [ctx, detail] = await loadRecord((member, id) => getFileImport(member, id, query), props);
  const { fileImport, file, mayChange } = detail;
  const { id, kind, status, totals, done, dueAt } = fileImport;
  const { title, path } = IMPORT_KIND_WORDS[kind];
  const parts = [
    { name: "done", colour: "bg-good", count: done },
    { name: "waiting", colour: "bg-line", count: workIn(totals) - done },
  ];
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/customers/imports", label: "Imports" }}
      title={`Import of ${kind}`}
      badges={<ImportBadge status={status} totals={totals} />}
      text={outcomeOfImport(fileImport)}
      activity={detail.activity}
      actions={
        status === "finished" ? (
          <ButtonLink href={path} variant="primary">
            Open {title}
          </ButtonLink>
        ) : (
          mayChange && <Actions {...detail} />
        )
      }
      notices={<ImportNotices detail={detail} correct={<ImportButton ctx={ctx} kind={kind} corrects={file && id} />} />}
      facts={{
        File: fileImport.name,
        Layout: fileImport.recognised,
        Sheet: file?.layout?.sheet,
        "In accounting software": fileImport.inBooks && "Yes, so its sales are not exported",
        Uploaded: <Time at={fileImport.createdAt} zone={ctx.timeZone} />,
        "Confirmed by": fileImport.confirmedBy?.name,
        "Import ID": <CopyText text={id} />,
      }}
    >
      {status === "running" && (
        <ProgressBar done={done} total={workIn(totals)} parts={parts}>
          <p className="text-soft">You can close this page. The import goes on.</p>
        </ProgressBar>
      )}
      {dueAt && <ImportRows detail={detail} query={query} />}
    </DetailPage>
  );
}

function Actions({
  fileImport: { id, kind, status, version, totals, inBooks },
  file,
  fields,
}: ImportDetail): ReactNode {
  if (status === "running")
    return (
      <ConfirmButton
        action={cancelImportAction}
        id={id}
        label="Stop import"
        keep="Keep going"
        title="Stop this import?"
      >
        What is imported stays. Importing the file again adds the rest.
      </ConfirmButton>
    );
  if (!file) return null;
  const ready = workIn(totals) > 0 && file.problems.length === 0;
  return (
    <>
      <ConfirmButton action={cancelImportAction} id={id} label="Discard" keep="Keep draft" title="Discard this draft?">
        Nothing is imported.
      </ConfirmButton>
      {file.layout && (
        <MappingDialog
          id={id}
          layout={file.layout}
          fields={fields}
          primary={file.layout.missing.length > 0}
          map={mapImportColumnsAction}
        >
          {kind === "invoices" && <DateOrderField chosen={file.dateOrder} hint="Only for dates such as 03/04/2026." />}
        </MappingDialog>
      )}
      {ready && <ConfirmImportDialog draft={{ id, kind, version, totals, inBooks }} confirm={confirmImportAction} />}
    </>
  );
}
