import { ChevronLeft } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { PrintButton } from "@/components/receipts/print-button";
import { ReceiptSheet } from "@/components/receipts/receipt-sheet";
import { buttonStyle } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { kindOf } from "@/lib/ids";
import { pathOf } from "@/lib/paths";
import { getReceipt } from "@/lib/receipts/get";

export async function generateMetadata({ params }: IdProps): Promise<Metadata> {
  // Browsers name the PDF after the title.
  const { id } = await params;
  return { title: { absolute: `${kindOf(id) === "payment" ? "Receipt" : "Proof of payment"} ${id}` } };
}

export default async function ReceiptPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const receipt = await load(getReceipt(ctx, (await params).id));
  return (
    <main className="min-h-dvh bg-subtle p-3 sm:p-8 print:min-h-0 print:bg-transparent print:p-0">
      <div className="mx-auto grid max-w-[210mm] grid-cols-1 gap-4 print:block">
        <div className="flex justify-between print:hidden">
          <Link href={pathOf(receipt.id)} className={buttonStyle()}>
            <ChevronLeft /> Back
          </Link>
          <PrintButton />
        </div>
        <ReceiptSheet ctx={ctx} receipt={receipt} />
      </div>
    </main>
  );
}
