// TypeScript 7.1 and later, through the client that they export.
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import type { NativeDiagnostic, Phase, Project, Session, StartSession } from "./session";

// The little that is used of `typescript/async` and `typescript/fs`.

interface Api {
  createSnapshot(params: { openProjects: string[] }): Promise<Snapshot>;
  close(): Promise<void>;
}

interface Snapshot {
  update(changes: object): Promise<Snapshot>;
  getConfiguredProject(config: string):
    | {
        parsedCommandLine: { options: Project["options"] };
        program: Record<
          `get${Phase}Diagnostics`,
          (paths?: string[]) => Promise<NativeDiagnostic[]>
        >;
      }
    | undefined;
}

/** The client wants to be told of each that it is left to the compiler. */
// prettier-ignore
const OTHER_CALLBACKS = [
  "directoryExists", "fileExists", "getAccessibleEntries", "realpath", "removeFile", "stat", "writeFile",
];

/** `resolve` gives the path of a module of the project's TypeScript. */
export function publicApi(resolve: (specifier: string) => string): StartSession {
  return async (config, read): Promise<Session> => {
    const [{ API }, { serverFS }] = await Promise.all(
      ["async", "fs"].map((name) => import(pathToFileURL(resolve(`typescript/${name}`)).href)),
    );
    const fs = {
      ...Object.fromEntries(OTHER_CALLBACKS.map((name) => [name, serverFS.useOS])),
      readFile: (path: string) => read(path) ?? serverFS.useOS,
    };
    const api: Api = new API({ cwd: dirname(config), fs });
    let snapshot: Snapshot | undefined;
    return {
      async open(changed) {
        snapshot = await (snapshot
          ? snapshot.update({ fileNotifications: { changed }, ensurePrograms: true })
          : api.createSnapshot({ openProjects: [config] }));
        const project = snapshot.getConfiguredProject(config);
        return (
          project && {
            options: project.parsedCommandLine.options,
            diagnostics: (phase, paths) => project.program[`get${phase}Diagnostics`](paths),
          }
        );
      },
      close: () => api.close(),
    };
  };
}
