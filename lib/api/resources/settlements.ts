import type { Resource } from "../operation";

export const settlementsResource: Resource = { name: "Settlements", description: "", operations: [] };
