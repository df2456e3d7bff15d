import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Popover } from "@/components/base/ui/popover";
import { FORMATS, type Format } from "@/lib/platform/exports/addresses";

const LABELS: Record<Format, string> = { xlsx: "Excel (xlsx)", csv: "CSV, for programs" };

interface Props {
  label: string;
  /** Which rows the file has. */
  note: string;
  addressOf: (format: Format) => string;
}

/** Offers a file in each format. */
export function ExportMenu({ label, note, addressOf }: Props): ReactNode {
  return (
    <Popover icon={<Download />} label={label}>
      <p className="mb-1 max-w-48 px-2 text-soft text-xs">{note}</p>
      {FORMATS.map((format) => (
        <a
          key={format}
          href={addressOf(format)}
          download
          className="flex h-8 items-center rounded-md px-2 font-medium hover:bg-subtle"
        >
          {LABELS[format]}
        </a>
      ))}
    </Popover>
  );
}
