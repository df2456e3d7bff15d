"use server";

import { acting, asking } from "@/app/_server/act";
import { replaceAccountLink } from "@/lib/billing/portal/share";
import { eraseCustomer } from "@/lib/operations/privacy/erase";
import { mergeCustomers } from "@/lib/parties/customers/merge";
import { reviewMerge } from "@/lib/parties/customers/merge-plan";
import { addCustomer } from "@/lib/parties/customers/twin";
import { updateCustomer } from "@/lib/parties/customers/update";

export const createCustomerAction = acting(addCustomer);
export const updateCustomerAction = acting(updateCustomer);
export const reviewMergeAction = asking(reviewMerge);
export const mergeCustomersAction = acting(mergeCustomers);
export const eraseCustomerAction = acting(eraseCustomer);
export const replaceAccountLinkAction = acting(replaceAccountLink);
