"use server";

import { acting } from "@/app/_server/act";
import { bookAdjustment } from "@/lib/books/float/book";
import { takeBackAdjustment } from "@/lib/books/float/take-back";

export const bookAdjustmentAction = acting(bookAdjustment);
export const takeBackAdjustmentAction = acting(takeBackAdjustment);
