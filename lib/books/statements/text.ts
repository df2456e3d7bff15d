export * from "@/lib/books/lines/text";
