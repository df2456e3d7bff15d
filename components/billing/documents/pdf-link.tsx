import type { ReactNode } from "react";
import { DownloadLink } from "@/components/books/exports/downloads";
import { documentAddress } from "@/lib/billing/documents/rules";

/** Of an invoice or a credit note. If it is among the `originals`, that can be taken too, to send or print. */
export function PdfLink({ id, originals }: { id: string; originals: string[] }): ReactNode {
  return (
    <>
      <DownloadLink href={documentAddress(id)}>PDF</DownloadLink>
      {originals.includes(id) && (
        <DownloadLink href={`${documentAddress(id)}?original=1`}>Customer’s original</DownloadLink>
      )}
    </>
  );
}
