import type { Resource } from "../operation";

export const paymentsResource: Resource = { name: "Payments", description: "", operations: [] };
