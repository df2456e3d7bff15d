import type { Resource } from "../operation";

export const collectionsResource: Resource = { name: "Collections", description: "", operations: [] };
