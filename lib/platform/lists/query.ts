const VIEW_ONLY = ["after", "before", "limit", "hide"];

/** A list's query without what only chooses a page of it, or its columns. */
export function filtersOf(query: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(query).filter(([name, value]) => value && !VIEW_ONLY.includes(name)));
}
