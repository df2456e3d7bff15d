export * from "@/lib/books/lines/load";
