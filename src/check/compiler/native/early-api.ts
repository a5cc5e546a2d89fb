// TypeScript 7.0, which has only `typescript/unstable/async`, and a protocol that 7.1 changed.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Connection } from "./connection";
import type { NativeDiagnostic, Project, Session, StartSession } from "./session";

interface Snapshot {
  snapshot: number;
  projects: { id: string; compilerOptions: Project["options"] }[];
}

/** `client` is the path of that module. */
export function earlyApi(client: string): StartSession {
  const executable: string = createRequire(client)("#getExePath").default();
  return async (config, read): Promise<Session> => {
    const connection = new Connection(executable, dirname(config), read);
    return {
      async open(changed) {
        if (!changed) await connection.request("initialize");
        const params = { openProjects: [config], fileChanges: changed && { changed } };
        const snapshot = await connection.request<Snapshot>("updateSnapshot", params);
        return snapshot.projects.length === 1 ? projectIn(snapshot, connection) : undefined;
      },
      close: () => connection.close(),
    };
  };
}

function projectIn({ snapshot, projects }: Snapshot, connection: Connection): Project {
  const [{ id: project, compilerOptions }] = projects;
  return {
    options: compilerOptions,
    async diagnostics(phase, paths) {
      const ask = (file?: string): Promise<NativeDiagnostic[] | null> =>
        connection.request(`get${phase}Diagnostics`, { snapshot, project, file });
      return (await Promise.all(paths?.map(ask) ?? [ask()])).flatMap((found) => found ?? []);
    },
  };
}
