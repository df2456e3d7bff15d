"use server";

import { acting, asking } from "@/app/_server/act";
import { createInvoice } from "@/lib/billing/invoices/create";
import { creditInvoice, reviewCredit } from "@/lib/billing/invoices/credit";
import { voidInvoice, writeOffInvoice } from "@/lib/billing/invoices/end";
import { reviewInvoice } from "@/lib/billing/invoices/review";

export const reviewInvoiceAction = asking(reviewInvoice);
export const createInvoiceAction = acting(createInvoice);
export const reviewCreditAction = asking(reviewCredit);
export const creditInvoiceAction = acting(creditInvoice);
export const voidInvoiceAction = acting(voidInvoice);
export const writeOffInvoiceAction = acting(writeOffInvoice);
