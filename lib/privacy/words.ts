export const ERASED_NAME = "Erased customer";

/** Stands where a text, or a part of one, was. */
export const ERASED = "Erased";

/** What a person types to confirm. */
export const CONFIRMATION = "ERASE";
