// Puts the modules that several bundles need into parts, which those bundles `require`. A module is in one part at most,
// and then in no bundle, so no class exists twice.
import { build } from 'esbuild';
import { join, relative, sep } from 'node:path';

/** For each module, those that it imports, in order. */
async function readImports(entryPoints, options) {
  const { metafile } = await build({ ...options, entryPoints, metafile: true });
  const imported = ({ imports }) => imports.filter(({ external }) => !external).map(({ path }) => path);
  return new Map(Object.entries(metafile.inputs).map(([path, input]) => [path, imported(input)]));
}

/** For each module, the names that it exports. */
async function readExports(entryPoints, { absWorkingDir, outdir }) {
  const { metafile } = await build({ absWorkingDir, outdir, entryPoints, format: 'esm', metafile: true, write: false });
  return new Map(Object.values(metafile.outputs).map(({ entryPoint, exports }) => [entryPoint, exports]));
}

/** In the order in which they are first imported, which decides how a cycle of imports is evaluated. */
function reachable(path, imports, stops, found = new Set()) {
  found.add(path);
  for (const next of imports.get(path)) {
    if (!found.has(next) && !stops.includes(next)) reachable(next, imports, stops, found);
  }
  return found;
}

/** For each module, the first part whose root reaches it. The command's own modules stay in their bundles. */
function assignOwners(parts, deferred, imports) {
  const stops = Object.values(deferred).flat();
  const owners = new Map();
  for (const [part, root] of Object.entries(parts)) {
    const shared = [...reachable(root, imports, stops)].filter((path) => !path.startsWith('src/cli/'));
    const inside = new Set(shared.flatMap((path) => [...reachable(path, imports, stops)]));
    for (const path of [...shared, ...inside]) if (!owners.has(path)) owners.set(path, part);
  }
  for (const [part, roots] of Object.entries(deferred)) {
    for (const path of roots.flatMap((root) => [...reachable(root, imports, [])])) {
      if (!owners.has(path)) owners.set(path, part);
    }
  }
  return owners;
}

/** Gives what each of `paths` exports. It is a function and not a table, so that a run only pays for those that it needs. */
function partSource(paths, exports) {
  const members = (path, i) => exports.get(path).map((name) => `${name}: m${i}.${name}`);
  return [
    "'use strict';",
    ...paths.map((path, i) => `import * as m${i} from './${path}';`),
    'module.exports = (path) => { switch (path) {',
    ...paths.map((path, i) => `case '${path}': return { ${members(path, i)} };`),
    '} };',
  ].join('\n');
}

/** Stands in for a class or function of a deferred part, and loads the part when it is first called. */
const standIn = (name, part, path) => `export function ${name}(...args) {
  const real = require('./${part}.js')('${path}').${name};
  return new.target ? new real(...args) : real(...args);
}`;

/**
 * `deferred` maps the name of a part to modules that export only classes and functions, which others only call.
 * `parts` maps the name of each part to the entry point whose imports it holds. Gives the esbuild options that bundle
 * each part, and those that bundle `entryPoints` on top of the parts.
 */
export async function shareModules(parts, deferred, entryPoints, options) {
  const root = options.absWorkingDir;
  const imports = await readImports(entryPoints, options);
  const owners = assignOwners(parts, deferred, imports);
  const names = Object.keys({ ...parts, ...deferred });
  const crossing = [...imports].flatMap(([from, paths]) => paths.filter((to) => owners.get(to) !== owners.get(from)));
  const exposed = [...owners.keys()].filter((path) => crossing.includes(path));
  const exports = await readExports(exposed, options);

  const takeFromParts = (self) => ({
    name: 'take-from-parts',
    setup: (build) =>
      build.onLoad({ filter: /\.ts$/ }, (file) => {
        const path = relative(root, file.path).replaceAll(sep, '/');
        const part = owners.get(path);
        if (part === undefined || part === self) return undefined;
        if (deferred[part]?.includes(path)) {
          return {
            contents: exports
              .get(path)
              .map((name) => standIn(name, part, path))
              .join('\n'),
          };
        }
        return { contents: `export const { ${exports.get(path)} } = require('./${part}.js')('${path}');` };
      }),
  });
  const within = (self) => ({
    ...options,
    external: names.map((part) => `./${part}.js`),
    plugins: [...options.plugins, takeFromParts(self)],
  });
  const partOptions = (part) => {
    const paths = exposed.filter((path) => owners.get(path) === part);
    const stdin = { contents: partSource(paths, exports), resolveDir: root };
    return { ...within(part), stdin, outdir: undefined, outfile: join(options.outdir, `${part}.js`) };
  };
  return { parts: names.map(partOptions), onParts: within(undefined) };
}
