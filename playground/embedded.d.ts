// What scripts/bundle.ts writes into the page. One that is opened from a file can fetch nothing.
declare const EXAMPLES: import("./program").Example[];
declare const ENGINE_SCRIPT: string;
declare const SANDBOX_SCRIPT: string;
declare const SANDBOX_FRAME: string;
