export * from "typle.macro";
