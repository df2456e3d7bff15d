import type { Resource } from "../operation";

export const accountsResource: Resource = { name: "Accounts", description: "", operations: [] };
