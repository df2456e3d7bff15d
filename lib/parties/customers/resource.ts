import { customers } from "@/db/schema/customers";
import { idAndTime, money, text } from "@/lib/platform/exports/columns";
import type { ListResource } from "@/lib/platform/resources/types";
import { type ListedCustomer, listCustomers } from "./list";

export const customerResource: ListResource<ListedCustomer> = {
  title: "Customers",
  path: "/customers",
  permission: "customers.read",
  records: { kind: "customer", table: customers, keepsId: true },
  menu: { icon: "Users", place: 70 },
  list: listCustomers,
  columns: [
    ...idAndTime("Added"),
    text("Name", (row) => row.name),
    text("Email", (row) => row.email),
    text("Phone", (row) => row.phone),
    text("External id", (row) => row.externalId),
    text("Reference", (row) => row.reference),
    text("Address", (row) => row.address),
    text("VAT number", (row) => row.vatNumber),
    text("Metadata", (row) => row.metadata && JSON.stringify(row.metadata)),
    money("Balance", (row) => row.balance),
  ],
};
