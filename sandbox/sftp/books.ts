import { stringify } from "csv-stringify/sync";
import { iso, now } from "../clock";
import { collection } from "../journal";
import type { Debit } from "../stitch/consents";

export const FOLDERS = ["/Incoming", "/Outgoing", "/Archive"];

/** A client's login. Its id, and its user name, is the client's id. */
interface Account {
  id: string;
  password: string;
  /** As a line of `authorized_keys`. */
  publicKey?: string;
}

export interface StoredFile {
  /** The client's id and the path. */
  id: string;
  clientId: string;
  path: string;
  base64: string;
  modified: number;
}

/** A debit with what its file said. */
export interface FileDebit extends Debit {
  batch: string;
  contractReference: string;
  day: string;
  /** The end of its day, on the sandbox's clock. */
  dueAt: number;
  reason?: string;
  /** Set once an output has given it. */
  settlementReference?: string;
}

export const hosts = collection<{ id: "host"; privateKey: string; port: number }>("sftpHosts");
export const accounts = collection<Account>("sftpAccounts");
export const files = collection<StoredFile>("sftpFiles");
export const fileDebits = collection<FileDebit>("debits");

export function putFile(clientId: string, path: string, content: Buffer): StoredFile {
  return files.put({ id: clientId + path, clientId, path, base64: content.toString("base64"), modified: now() });
}

export function moveFile(file: StoredFile, path: string): void {
  files.delete(file.id);
  files.put({ ...file, id: file.clientId + path, path });
}

/** Leaves a reply or an output for a client to fetch. */
export function publish(clientId: string, type: "REPLY" | "OUTPUT", rows: (string | number)[][]): void {
  const pathAt = (time: number) => `/Incoming/${iso(time).replace(/\D/g, "")}_${type}.csv`;
  let time = now();
  while (files.get(clientId + pathAt(time))) time++;
  const product = [
    title("CLIENT_ID PRODUCT CHANNEL FILE_TYPE"),
    ["P", uuidOfClient(clientId), "COLLECTIONS", "DEBICHECK", type],
  ];
  putFile(clientId, pathAt(time), Buffer.from(stringify([...product, ...rows])));
}

export function title(columns: string): string[] {
  return ["RECORD_TYPE", ...columns.split(" ")];
}

/** Files name a client by its bare UUID, as all of Stitch's samples do. */
export function uuidOfClient(clientId: string): string {
  return clientId.replace(/^test-/, "");
}
