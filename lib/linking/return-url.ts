import { settings } from "@/lib/settings";

export function linkReturnUrl(): string {
  return `${settings().PAYDESK_URL}/link/return`;
}
