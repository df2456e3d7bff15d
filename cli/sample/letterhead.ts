import { setLogo } from "@/lib/organizations/settings/logo";
import { setContact, setEft } from "@/lib/organizations/settings/set-letterhead";
import type { SampleTools } from "./step";

/** A cup, as a PNG of 96 pixels a side. */
const PNG =
  "iVBORw0KGgoAAAANSUhEUgAAAGAAAABgAQMAAADYVuV7AAAABlBMVEX///9vQioPvbsyAAABBUlEQVR42oWUQRaDIAxEtS5YegSO4tHkaPYm9AYuWfhMC0Mapi02G/kPTAKZZBiubT1tPYvstiHy3prkZZudsnNLhqOCFMN6BIQCDhDtf/XgAcmcqTsRczcqBE1GEyJwCtHCIJBXSBYGgQhWhbNJoKTQwmgQGCaDjcEZxAuYDXYth/sGb5AUBgLfwtyCy7AAblO+dwV3b+HRhdjC3t3pO2jjUAY5N4O5BZ/h86aplvkPHFUACS4B5UXPKoACUgWwl3etgPoECAAQUVl8cLhW+4DONogi/FJIX1Usvr5GScokcpJ/v0uomajNuAGpNalpqZ2p0WkE8HCgsUEDhUYNDyEaTz/tCUFFsmJHTd9QAAAAAElFTkSuQmCC";

export const sampleLogo = (): File => new File([Buffer.from(PNG, "base64")], "logo.png");

export async function addSampleLetterhead({ ctx }: SampleTools): Promise<void> {
  await setContact(ctx, {
    address: "12 Sample Lane\nCape Town 8001",
    supportEmail: "accounts@example.com",
    supportPhone: "021 555 0100",
    supplies: "Coffee",
  });
  await setEft(ctx, { holder: ctx.organizationName, bank: "fnb", accountNumber: "62000000000", branchCode: "250655" });
  await setLogo(ctx, { logo: sampleLogo() });
}
