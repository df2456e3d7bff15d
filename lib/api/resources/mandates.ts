import type { Resource } from "../operation";

export const mandatesResource: Resource = { name: "Mandates", description: "", operations: [] };
