import { ChevronLeft } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/base/ui/link";
import type { Receipt } from "@/lib/movements/receipts/draft";
import { PrintButton } from "./print-button";
import { ReceiptSheet } from "./receipt-sheet";

/** A receipt to read or print, the same for a member and for the customer. */
export function ReceiptPage({ receipt, back }: { receipt: Receipt; back: string }): ReactNode {
  return (
    <main className="min-h-dvh bg-subtle p-3 sm:p-8 print:min-h-0 print:bg-transparent print:p-0">
      <div className="mx-auto grid max-w-[210mm] grid-cols-1 gap-4 print:block">
        <div className="flex justify-between print:hidden">
          <ButtonLink href={back}>
            <ChevronLeft /> Back
          </ButtonLink>
          <PrintButton />
        </div>
        <ReceiptSheet receipt={receipt} />
      </div>
    </main>
  );
}
