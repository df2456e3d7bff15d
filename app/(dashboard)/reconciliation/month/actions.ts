"use server";

import { acting } from "@/app/_server/act";
import { closeMonth } from "@/lib/books/closing/close";
import { reopenMonth } from "@/lib/books/closing/reopen";

export const closeMonthAction = acting(closeMonth);
export const reopenMonthAction = acting(reopenMonth);
