import type { ReactNode } from "react";
import { DownloadLink } from "@/components/books/exports/downloads";
import { documentAddress } from "@/lib/billing/documents/rules";

/** Of an invoice or a credit note. */
export function PdfLink({ id }: { id: string }): ReactNode {
  return <DownloadLink href={documentAddress(id)}>PDF</DownloadLink>;
}
