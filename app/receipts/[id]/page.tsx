import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, loadRecord } from "@/app/_server/load";
import { ReceiptPage } from "@/components/movements/receipts/receipt-page";
import { kindOf } from "@/lib/base/ids";
import { pathOf } from "@/lib/base/paths";
import { getReceipt } from "@/lib/movements/receipts/get";

export async function generateMetadata({ params }: IdProps): Promise<Metadata> {
  // Browsers name the PDF after the title.
  const { id } = await params;
  return { title: { absolute: `${kindOf(id) === "payment" ? "Receipt" : "Proof of payment"} ${id}` } };
}

export default async function MembersReceiptPage(props: IdProps): Promise<ReactNode> {
  const [, receipt] = await loadRecord(getReceipt, props);
  return <ReceiptPage receipt={receipt} back={pathOf(receipt.id)} />;
}
