export const ENDPOINT_STATUSES = ["enabled", "disabled", "deleted"] as const;

export type EndpointStatus = (typeof ENDPOINT_STATUSES)[number];

/** `failed` has had its last attempt. */
export const DELIVERY_STATUSES = ["pending", "succeeded", "failed"] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

export interface Attempt {
  /** ISO 8601. */
  at: string;
  milliseconds: number;
  /** Null if no answer came. */
  httpStatus: number | null;
  /** The start of the answer, or why there was none. */
  text: string;
}

export function wasAccepted({ httpStatus }: Attempt): boolean {
  return httpStatus !== null && httpStatus >= 200 && httpStatus < 300;
}

export function describeAttempt({ httpStatus, text }: Attempt): string {
  if (httpStatus === null) return text;
  return httpStatus >= 300 && httpStatus < 400
    ? `HTTP ${httpStatus}: redirects are not followed`
    : `HTTP ${httpStatus}`;
}
