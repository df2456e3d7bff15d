import type { Resource } from "../operation";

export const refundsResource: Resource = { name: "Refunds", description: "", operations: [] };
