"use server";

import { acting, asking } from "@/app/_server/act";
import { previewMessage, sendSample } from "@/lib/billing/messages/preview";
import { reviewSending, sendMessagesFor } from "@/lib/billing/messages/send";
import { resumeReminders, stopReminders } from "@/lib/billing/messages/stop";
import { saveMessageKind, setNightSending } from "@/lib/billing/messages/update";

export const previewMessageAction = asking(previewMessage);
export const sendSampleAction = asking(sendSample);
export const saveMessageKindAction = acting(saveMessageKind);
export const setNightSendingAction = acting(setNightSending);
export const reviewSendingAction = asking(reviewSending);
export const sendMessagesAction = acting(sendMessagesFor);
export const stopRemindersAction = acting(stopReminders);
export const resumeRemindersAction = acting(resumeReminders);
