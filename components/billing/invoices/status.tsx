import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/base/ui/badge";
import type { Reduction } from "@/lib/base/types/approvals";
import { type Qualified, statusWords } from "@/lib/billing/invoices/words";

const TONES: Record<string, Tone> = { Open: "info", Overdue: "bad", Paid: "good", "Being collected": "info" };

export function InvoiceBadges({ invoice }: { invoice: Qualified & { awaiting?: Reduction | null } }): ReactNode {
  return (
    <span className="flex gap-1 max-md:flex-wrap">
      {statusWords(invoice).map((word) => (
        <Badge key={word} tone={TONES[word] ?? "neutral"}>
          {word}
        </Badge>
      ))}
      {invoice.awaiting && <Badge tone="warn">Awaiting approval</Badge>}
    </span>
  );
}
