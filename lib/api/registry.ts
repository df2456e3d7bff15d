import type { Resource } from "./operation";
import { accountsResource } from "./resources/accounts";
import { cardsResource } from "./resources/cards";
import { collectionsResource } from "./resources/collections";
import { customersResource } from "./resources/customers";
import { eventsResource } from "./resources/events";
import { mandatesResource } from "./resources/mandates";
import { paymentsResource } from "./resources/payments";
import { payoutsResource } from "./resources/payouts";
import { refundsResource } from "./resources/refunds";
import { settlementsResource } from "./resources/settlements";
import { subscriptionsResource } from "./resources/subscriptions";
import { terminalsResource } from "./resources/terminals";

/** In the order of the reference page. */
export const RESOURCES: Resource[] = [
  customersResource,
  paymentsResource,
  cardsResource,
  terminalsResource,
  refundsResource,
  payoutsResource,
  accountsResource,
  mandatesResource,
  collectionsResource,
  subscriptionsResource,
  settlementsResource,
  eventsResource,
];
