"use server";

import { acting, asking } from "@/app/_server/act";
import { createCollection } from "@/lib/billing/collections/create";
import { confirmNotCollected } from "@/lib/billing/collections/doubt";
import { reviewCollection } from "@/lib/billing/collections/review";
import { setRetryPolicy } from "@/lib/billing/collections/set-policy";

export const reviewCollectionAction = asking(reviewCollection);
export const createCollectionAction = acting(createCollection);
export const confirmNotCollectedAction = acting(confirmNotCollected);
export const setRetryPolicyAction = acting(setRetryPolicy);
