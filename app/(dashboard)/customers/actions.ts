"use server";

import { act, ask } from "@/app/_server/act";
import { createCustomer } from "@/lib/customers/create";
import { type CustomerChoice, searchCustomers } from "@/lib/customers/list";
import { updateCustomer } from "@/lib/customers/update";
import type { Choices } from "@/lib/lists/choices";
import { eraseCustomer, reviewErasure } from "@/lib/privacy/erase";
import type { Obstacle } from "@/lib/privacy/obstacles";
import type { Result } from "@/lib/result";

export async function createCustomerAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(createCustomer, input);
}

export async function updateCustomerAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(updateCustomer, input);
}

export async function searchCustomersAction(q: string): Promise<Result<Choices<CustomerChoice>>> {
  return ask(searchCustomers, q);
}

export async function reviewErasureAction(id: string): Promise<Result<Obstacle[]>> {
  return ask(reviewErasure, id);
}

export async function eraseCustomerAction(input: unknown): Promise<Result<{ id: string }>> {
  return act(eraseCustomer, input);
}
