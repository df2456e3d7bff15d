import type { Resource } from "../operation";

export const eventsResource: Resource = { name: "Events", description: "", operations: [] };
