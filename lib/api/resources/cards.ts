import type { Resource } from "../operation";

export const cardsResource: Resource = { name: "Cards", description: "", operations: [] };
