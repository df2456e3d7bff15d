"use server";

import { acting } from "@/app/_server/act";
import { correctParticulars } from "@/lib/billing/documents/particulars";

export const correctParticularsAction = acting(correctParticulars);
