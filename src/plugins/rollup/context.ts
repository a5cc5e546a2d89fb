export interface Resolved {
  id: string;
  external?: boolean | string;
}

/** The part of `this` that the hooks use. */
export interface Context {
  /** Vite builds for a browser and a server side by side, and may resolve differently for each. */
  environment?: {
    config: { consumer?: string; command?: string; build?: { sourcemap?: unknown } };
  };
  resolve(specifier: string, importer: string): Promise<Resolved | null>;
  addWatchFile(path: string): void;
  getModuleInfo(id: string): { attributes?: Record<string, string> } | null;
  warn(message: string): void;
  error(error: object): never;
}

/** Rolldown says how it will read a module. */
export interface Details {
  moduleType?: string;
}
