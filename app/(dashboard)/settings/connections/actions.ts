"use server";

import { ask } from "@/app/_server/act";
import { searchConnections } from "@/lib/connections/choose";
import type { Choices } from "@/lib/lists/choices";
import type { Result } from "@/lib/result";

export async function searchConnectionsAction(scope: string): Promise<Result<Choices>> {
  return ask(searchConnections, scope);
}
