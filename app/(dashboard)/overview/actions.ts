"use server";

import { acting, asking } from "@/app/_server/act";
import { createExport } from "@/lib/books/exports/journal/create";
import { forgetExport } from "@/lib/books/exports/journal/forget";
import { reviewExport } from "@/lib/books/exports/journal/review";
import { setJournalAccounts, setXeroSettings } from "@/lib/books/exports/journal/settings";

export const setJournalAccountsAction = acting(setJournalAccounts);
export const setXeroSettingsAction = acting(setXeroSettings);
export const reviewExportAction = asking(reviewExport);
export const createExportAction = acting(createExport);
export const forgetExportAction = acting(forgetExport);
