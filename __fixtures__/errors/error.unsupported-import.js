import { typleFor } from "typle.macro";
export const later = () => [typleFor(1, String), import("typle.macro")];
