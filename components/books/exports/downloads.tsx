import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { buttonStyle, type Variant } from "@/components/base/ui/button";
import type { Destination } from "@/lib/base/types/exports";

export function DownloadLink(props: { href: string; variant?: Variant; children: ReactNode }): ReactNode {
  return (
    <a href={props.href} download className={buttonStyle(props.variant)}>
      <Download /> {props.children}
    </a>
  );
}

/** The file of an export that was made. */
export function Downloads(props: { id: string; destination: Destination; variant?: Variant }): ReactNode {
  const { id, destination, variant } = props;
  const href = `/api/exports/journal/${id}`;
  if (destination !== "journal") return <DownloadLink {...{ href, variant }}>Download</DownloadLink>;
  return (
    <>
      <DownloadLink href={`${href}?format=xlsx`} variant={variant}>
        Excel
      </DownloadLink>
      <DownloadLink href={href}>CSV</DownloadLink>
    </>
  );
}
