import type { Resource } from "../operation";

export const subscriptionsResource: Resource = { name: "Subscriptions", description: "", operations: [] };
