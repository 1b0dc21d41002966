import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const FEATURES = join('src', 'features');
/** Prisma's client, whose files do import each other. */
const GENERATED = join('src', 'store', 'generated') + sep;

/** What each file under a folder imports by a relative path, types included. */
function importsByFile(folder: string) {
  const imports = new Map<string, Set<string>>();
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const file = join(folder, name);
    if (!name.endsWith('.ts') || file.startsWith(GENERATED)) continue;
    const paths = readFileSync(file, 'utf8').match(/(?<=(?:from |import[ (])')\.[^']+/g) ?? [];
    imports.set(file, new Set(paths.map((path) => join(dirname(file), path.replace(/\.js$/, '.ts')))));
  }
  return imports;
}

const featureOf = (path) =>
  relative(FEATURES, path)
    .split(sep)[0]
    .replace(/\.[jt]s$/, '');

/** What each feature imports of the others, types included. */
function importsByFeature() {
  const imports = new Map<string, Set<string>>();
  for (const [file, paths] of importsByFile(FEATURES)) {
    const feature = featureOf(file);
    const others = [...paths].map(featureOf);
    imports.set(feature, new Set([...(imports.get(feature) ?? []), ...others.filter((other) => other !== feature)]));
  }
  return imports;
}

function findCycle(imports: Map<string, Set<string>>) {
  const cleared = new Set<string>();
  function visit(name: string, trail: string[]) {
    if (trail.includes(name)) return [...trail.slice(trail.indexOf(name)), name];
    if (cleared.has(name)) return undefined;
    for (const next of imports.get(name) ?? []) {
      const cycle = visit(next, [...trail, name]);
      if (cycle) return cycle;
    }
    cleared.add(name);
  }
  return [...imports.keys()].map((name) => visit(name, [])).find(Boolean);
}

/** The files in one folder that import from another. */
function importersOf(target: string, folder: string) {
  const reachesTarget = (paths: Set<string>) => [...paths].some((path) => path.startsWith(target + sep));
  return [...importsByFile(folder)].filter(([, paths]) => reachesTarget(paths)).map(([file]) => file);
}

function folderWith(files: Record<string, string>) {
  const folder = mkdtempSync(join(tmpdir(), 'architecture-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

test('features import each other without cycles', () => {
  expect(findCycle(importsByFeature())).toBeUndefined();
});

test('an import that closed a cycle would be found', () => {
  const imports = importsByFeature();
  imports.get('audit').add('vaults');
  expect(findCycle(imports)).toContain('audit');
});

test.each(['src', 'commands', 'playground'])('the files in %s import each other without cycles', (folder) => {
  expect(findCycle(importsByFile(folder))).toBeUndefined();
});

test.each([
  "import { a } from '../a.js';",
  "import type {\n  A,\n} from '../a.js';",
  "export * from '../a.js';",
  "import '../a.js';",
  "type A = import('../a.js').A;",
])('a cycle between files would be found if %j closed it', (line) => {
  const folder = folderWith({ 'a.ts': "import { b } from './inner/b.js';", 'inner/b.ts': line });
  expect(new Set(findCycle(importsByFile(folder)))).toEqual(
    new Set([join(folder, 'a.ts'), join(folder, 'inner/b.ts')]),
  );
});

test('the configuration imports nothing from the bridge', () => {
  expect(importersOf(join('src', 'bridge'), join('src', 'config'))).toEqual([]);
});

test('an import from the bridge would be found', () => {
  const folder = folderWith({
    'config/sections/servers.ts': "import type { Frame } from '../../bridge/protocol.js';",
    'config/fields.ts': "import { name } from '../bridge-names.js';",
  });
  const importers = importersOf(join(folder, 'bridge'), join(folder, 'config'));
  expect(importers).toEqual([join(folder, 'config/sections/servers.ts')]);
});
