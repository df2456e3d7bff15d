import type { Resource } from "@/lib/platform/resources/types";

export const closingResource: Resource = { title: "Closed month", permission: "ledger.read" };
