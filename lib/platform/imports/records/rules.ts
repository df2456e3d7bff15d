/** How long an import that nobody confirms keeps its file and rows. */
export const DRAFT_DAYS = 7;

/** How long one that has ended keeps its rows. Its totals stay. */
export const ROWS_DAYS = 30;
