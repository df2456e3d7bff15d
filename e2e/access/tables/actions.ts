import { CUSTOMER_ACTIONS } from "./actions-customers";
import { MONEY_ACTIONS } from "./actions-money";
import { RECURRING_ACTIONS } from "./actions-recurring";
import { SETTINGS_ACTIONS } from "./actions-settings";

/** Every server action, by its exported name. An input is its argument, or an array of them. */
export const ACTIONS = { ...MONEY_ACTIONS, ...RECURRING_ACTIONS, ...SETTINGS_ACTIONS, ...CUSTOMER_ACTIONS };
