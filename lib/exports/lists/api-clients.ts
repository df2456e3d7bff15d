import type { Context } from "@/lib/access/context";
import { listApiClients } from "@/lib/api-clients/list";
import { listApiRequests } from "@/lib/api-clients/requests";
import { CLIENT_STATUS_LABELS } from "@/lib/api-clients/words";
import { listExport } from "@/lib/exports/define";
import { count, day, idAndTime, text, time } from "../columns";

export const API_CLIENT_EXPORTS = {
  "/settings/api-clients": listExport("API clients", listApiClients, [
    ...idAndTime("Created"),
    text("Name", (row) => row.name),
    text("Status", (row) => CLIENT_STATUS_LABELS[row.status]),
    text("Scopes", (row) => row.scopes.join(" ")),
    day("Last day", (row) => row.lastDay),
    time("Last used", (row) => row.lastUsedAt),
    time("Revoked", (row) => row.revokedAt),
  ]),
  "/settings/api-clients/:id/requests": listExport(
    "API requests",
    (ctx: Context, input: Record<string, unknown>) => listApiRequests(ctx, { ...input, client: input.id }),
    [
      ...idAndTime("When"),
      text("Method", (row) => row.method),
      text("Path", (row) => row.path),
      count("Status", (row) => row.status),
      text("Error", (row) => row.errorCode),
      text("About", (row) => row.objectId),
      count("Milliseconds", (row) => row.milliseconds),
    ],
  ),
};
