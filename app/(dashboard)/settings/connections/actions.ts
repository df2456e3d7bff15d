"use server";

import { act, ask } from "@/app/_server/act";
import { addConnection } from "@/lib/connections/add";
import { searchConnections } from "@/lib/connections/choose";
import { removeConnection } from "@/lib/connections/remove";
import { retestConnection } from "@/lib/connections/retest";
import { rotateCredentials } from "@/lib/connections/rotate";
import { changePayee, makeDefault, renameConnection } from "@/lib/connections/update";
import { restartImport } from "@/lib/history/restart";
import type { Choices } from "@/lib/lists/choices";
import type { Result } from "@/lib/result";
import { connectSoftyComp, retestSoftyComp, rotateSoftyComp } from "@/lib/softycomp/connect";

export async function searchConnectionsAction(scope: string): Promise<Result<Choices>> {
  return ask(searchConnections, scope);
}

export async function addConnectionAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(addConnection, input);
}

export async function retestConnectionAction(id: string): Promise<Result<void>> {
  return act(retestConnection, id);
}

export async function rotateCredentialsAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(rotateCredentials, input);
}

export async function renameConnectionAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(renameConnection, input);
}

export async function changePayeeAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(changePayee, input);
}

/** Its page is not read again, since there is none. */
export async function removeConnectionAction(input: unknown): Promise<Result<{ id: string }>> {
  return ask(removeConnection, input);
}

export async function restartImportAction(id: string): Promise<Result<void>> {
  return act(restartImport, id);
}

export async function makeDefaultAction(id: string): Promise<Result<void>> {
  return act(makeDefault, id);
}

export async function connectSoftyCompAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(connectSoftyComp, input);
}

export async function rotateSoftyCompAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(rotateSoftyComp, input);
}

export async function retestSoftyCompAction(id: string): Promise<Result<void>> {
  return act(retestSoftyComp, id);
}
