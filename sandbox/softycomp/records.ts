import { toCents } from "../money";
import {
  amend,
  fieldOf,
  type Held,
  localTime,
  nextNumber,
  type Profile,
  softyClients,
  softyCollections,
  type WireRecord,
} from "./books";

const CLIENT_KEYS =
  "clientTypeId contractCode initials surname idnumber registrationNumber clientStatusTypeId homeTelephoneNumber workTelephoneNumber cellphoneNumber emailAddress sendSmsDonotifications sendSmsUnpaidsNotifications isSouthAfricanCitizen addressTypeId address addressSuburb addressTown postalCode inceptionDate vatno allowInvoicing province additionalInfo";
const COLLECTION_KEYS =
  "clientId collectionMethodTypeId collectionFrequencyTypeId collectionStatusTypeId commencementDate transactionDate expiryDate debitDay debitMonth amount toCollectionAmountTotal naedoTrackingCodeId collectionDescription accountTypeId branchCode accountNumber accountName transactionDate2 transactionDate3 transactionDate4 productId";
const LENGTHS = {
  contractCode: 8,
  initials: 3,
  surname: 120,
  idnumber: 30,
  registrationNumber: 30,
  homeTelephoneNumber: 10,
  workTelephoneNumber: 10,
  cellphoneNumber: 10,
  emailAddress: 90,
  address: 100,
  addressSuburb: 250,
  addressTown: 250,
  province: 100,
  postalCode: 6,
  vatno: 50,
  collectionDescription: 50,
  accountNumber: 20,
  accountName: 70,
};

/** The limit in the guide's sample token. */
const MAX_DEBIT = 1_000_000;

export const PRODUCTS = [
  { productID: 1, name: "Default" },
  { productID: 2, name: "Sample wholesale account" },
];

/** What every write answers, with HTTP 200 even for a refusal. Only the first message's words are the guide's. */
interface Saved {
  value: number;
  success: boolean;
  messages: string[];
}

function pick(body: WireRecord, keys: string): WireRecord {
  const dated = (value: unknown) =>
    typeof value === "string" ? value.replace(/^(\d{4}-\d\d-\d\d)( 00:00:00)?$/, "$1T00:00:00") : value;
  return Object.fromEntries(
    keys.split(" ").map((key) => [key, (/Date/.test(key) ? dated(fieldOf(body, key)) : fieldOf(body, key)) ?? null]),
  );
}

function problems(fields: WireRecord, rules: Record<string, unknown>): string[] {
  const long = Object.entries(LENGTHS).filter(([key, max]) => String(fields[key] ?? "").length > max);
  return [
    ...Object.keys(rules).filter((message) => rules[message]),
    ...long.map(([key, max]) => `The field ${key} is longer than ${max}.`),
  ];
}

function isOutside(value: unknown, max: number): boolean {
  return value !== null && !(Number.isInteger(value) && Number(value) >= 1 && Number(value) <= max);
}

export function ownRecord(book: typeof softyClients, profile: Profile, id: unknown): Held | undefined {
  const held = book.get(String(id));
  return held?.profileId === profile.id ? held : undefined;
}

/** An update replaces the whole client: what it leaves out is lost. */
export function storeClient(profile: Profile, body: WireRecord, held?: Held): Saved {
  const fields = pick(body, CLIENT_KEYS);
  const id = Number(held?.id ?? nextNumber());
  if (profile.ownCodes) fields.contractCode = held?.fields.contractCode ?? String(id);
  const others = softyClients.all().filter((other) => other.profileId === profile.id && other !== held);
  const messages = problems(fields, {
    [`The Client Type ID '${fields.clientTypeId ?? 0}' does not exist.`]:
      fields.clientTypeId !== 1 && fields.clientTypeId !== 2,
    "The surname is required.": !fields.surname,
    "The contract code is required.": !fields.contractCode,
    "The contract code is already in use.": others.some((other) => other.fields.contractCode === fields.contractCode),
  });
  if (messages.length > 0) return { value: held ? id : 0, success: false, messages };
  if (held) amend("client", held, fields);
  else softyClients.put({ id: String(id), profileId: profile.id, fields: { clientId: id, ...fields }, history: [] });
  return { value: id, success: true, messages };
}

/** It takes the same collection as often as it is sent. */
export function storeCollection(profile: Profile, body: WireRecord): Saved {
  const fields = pick(body, COLLECTION_KEYS);
  const file = (fieldOf(body, "mandate") ?? {}) as WireRecord;
  const [fileName = null, data] = [fieldOf(file, "filename"), fieldOf(file, "filedata")];
  const cents = toCents(fields.amount) ?? 0;
  const messages = problems(fields, {
    [`The Client ID '${fields.clientId}' does not exist.`]: !ownRecord(softyClients, profile, fields.clientId),
    [`The Product ID '${fields.productId}' does not exist.`]: !PRODUCTS.some(
      ({ productID }) => productID === fields.productId,
    ),
    "The amount must be more than zero.": cents === 0,
    "The amount is above the profile's maximum of 10000,00.": cents > MAX_DEBIT,
    "The debit day must be from 1 to 31.": isOutside(fields.debitDay, 31),
    "The debit month must be from 1 to 12.": isOutside(fields.debitMonth, 12),
    "The account number is required.": !fields.accountNumber,
    "The branch code must be a number.": typeof fields.branchCode !== "number",
    "The mandate's data cannot be read.": fileName && !/^0x[0-9A-F]+$/.test(String(data)),
  });
  if (messages.length > 0) return { value: 0, success: false, messages };
  const id = nextNumber();
  const mandate = fileName
    ? { fileName, mandateId: nextNumber(), documentGUID: crypto.randomUUID(), uploadedDate: localTime() }
    : { fileName, mandateId: 0, documentGUID: null, uploadedDate: null };
  softyCollections.put({
    id: String(id),
    profileId: profile.id,
    fields: { collectionId: id, ...fields, mandate },
    history: [],
  });
  return { value: id, success: true, messages };
}
