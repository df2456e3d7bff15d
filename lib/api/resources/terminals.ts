import type { Resource } from "../operation";

export const terminalsResource: Resource = { name: "Terminals", description: "", operations: [] };
