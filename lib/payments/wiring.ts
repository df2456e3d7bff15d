import type { Feature } from "@/lib/wiring/feature";
import { cancelPaymentInstruction, createPaymentInstruction } from "./instructions";

const hosted = { create: createPaymentInstruction, cancel: cancelPaymentInstruction };

export const paymentWiring: Feature = { methods: { link: hosted, card_page: hosted } };
