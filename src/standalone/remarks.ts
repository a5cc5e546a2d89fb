import { Remarks, type LookUp } from "../engine/remarks";
import type { SourceFile } from "../engine/syntax/files";
import { runSync } from "../link/host";
import type { Following } from "../link/link";

/** The reader cannot change what one declares. */
const DEPENDENCY = /(^|[\\/])node_modules[\\/]/;

/** A collector for the remarks on `file`, and the `Following` to expand it with. */
export function remarksFor(file: SourceFile, following?: Following): [Remarks, Following?] {
  if (!following) return [new Remarks(file)];
  const { id, host, modules } = following;
  const linked = new Set<string>();
  const watch = (id: string): void => {
    linked.add(id);
    host.watch(id);
  };
  const idOf = (source: SourceFile): string | undefined =>
    [...linked].find(
      (id) => runSync(modules.findIn(host, id, "*", false)).found?.module.source === source,
    );
  const lookUp: LookUp = (specifier, name, importer) => {
    const from = importer ? idOf(importer) : id;
    const target = from && runSync(modules.resolve(host, specifier, from));
    if (!target || DEPENDENCY.test(target)) return undefined;
    const { module, variable } = runSync(modules.findIn(host, target, name, false)).found ?? {};
    return variable === undefined ? undefined : module?.declarations?.bindings.get(variable);
  };
  return [new Remarks(file, lookUp), { id, modules, host: { ...host, watch } }];
}
