import { z } from "zod";
import { RETURN_URL_LENGTH } from "@/lib/platform/shop/input";
import { textInput } from "../shapes";

// What a merchant's system gives with a request, and gets back.

export const metadataInput = z
  .record(z.string(), z.string().max(500, "Use at most 500 characters."))
  .nullish()
  .describe("Up to 50 keys of 40 characters, kept and handed back in the object and its events. No customer sees them.")
  .meta({ example: { orderId: "1042" } });

export const metadataObject = z.record(z.string(), z.string()).describe("What it was created with. Empty if nothing.");

export const shopInput = {
  returnUrl: textInput(RETURN_URL_LENGTH)
    .nullish()
    .describe(
      "Where the customer's page leads back to, whatever the outcome: `https`, or loopback in test mode. The object's id is added to the query, as `paymentId` or the like. Anyone can open that address, so read the object before you act.",
    )
    .meta({ example: "https://shop.example.com/orders/1042" }),
  metadata: metadataInput,
};

export const shopObject = {
  returnUrl: z.string().nullable().describe("Where the customer's page leads back to."),
  metadata: metadataObject,
};
