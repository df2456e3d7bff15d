import type { Resource } from "../operation";

export const payoutsResource: Resource = { name: "Payouts", description: "", operations: [] };
