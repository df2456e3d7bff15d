export { default } from "@/app/link/not-found";
