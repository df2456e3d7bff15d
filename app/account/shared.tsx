import type { Metadata } from "next";
import type { NextRequest } from "next/server";
import type { ReactNode } from "react";
import { fileResponse } from "@/app/_server/download";
import { load } from "@/app/_server/load";
import { ReceiptPage } from "@/components/movements/receipts/receipt-page";
import { ownPdf, ownReceipt } from "@/lib/billing/portal/files";
import type { PortalKind } from "@/lib/billing/portal/holder";
import { busyPage } from "@/lib/platform/customer-links/busy-page";
import { LinkBusy } from "@/lib/platform/customer-links/limits";

// What an account's link and an invoice's both have under them.

type Props = { params: Promise<{ token: string; id: string }> };

export async function receiptMetadata({ params }: Props): Promise<Metadata> {
  // Browsers name the PDF after the title.
  return { title: { absolute: `Receipt ${(await params).id}` } };
}

export function receiptPage(kind: PortalKind) {
  // biome-ignore lint/correctness/noComponentHookFactories: each page calls this once, as its module loads
  return async function Page({ params }: Props): Promise<ReactNode> {
    const { token, id } = await params;
    return <ReceiptPage receipt={await load(ownReceipt(kind, token, id))} back={`/${kind}/${token}`} />;
  };
}

export function pdfRoute(kind: PortalKind) {
  return async (request: NextRequest, { params }: { params: Promise<{ token: string }> }): Promise<Response> => {
    const { token } = await params;
    try {
      return fileResponse(await load(ownPdf(kind, token, request.nextUrl.searchParams.get("note"))));
    } catch (error) {
      if (error instanceof LinkBusy) return busyPage(error.retrySeconds);
      throw error;
    }
  };
}
