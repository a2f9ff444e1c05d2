/** Tells from names, sizes and dates alone whether an install or a build is still current. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** As in pnpm-workspace.yaml: the folders that hold packages, and those that are one. */
const PACKAGE_GROUPS = ['packages', 'apps', 'tools'];
const SINGLE_PACKAGES = ['conformance'];

/** @typedef {{ inputs: string, outputs: string }} Fingerprint */

/**
 * @param {string} root
 * @returns {Fingerprint}
 */
export function installFingerprint(root) {
  const manifests = [join(root, 'package.json'), ...inEachPackage(root, ['package.json'])];
  const settings = [join(root, 'pnpm-lock.yaml'), join(root, 'pnpm-workspace.yaml')];
  const modules = [join(root, 'node_modules'), ...inEachPackage(root, ['node_modules'])];
  return {
    inputs: digest([process.platform, process.arch, ...[...manifests, ...settings].map(describe)]),
    outputs: digest(modules.flatMap(installedNames)),
  };
}

/**
 * @param {string} root
 * @returns {Fingerprint}
 */
export function buildFingerprint(root) {
  const settings = ['pnpm-lock.yaml', 'turbo.json', 'tsconfig.base.json'];
  const sources = inEachPackage(root, ['src', 'assembly', 'package.json', 'tsconfig.json']);
  const files = [...settings.map((name) => join(root, name)), ...sources].flatMap(filesUnder);
  const built = inEachPackage(root, ['dist']).flatMap(filesUnder);
  return {
    inputs: digest(files.filter((file) => !isGenerated(file)).map(describe)),
    outputs: digest([...built, ...files.filter(isGenerated)].map(describe)),
  };
}

/**
 * @param {string} root
 * @param {string[]} names
 * @returns {string[]}
 */
function inEachPackage(root, names) {
  const grouped = PACKAGE_GROUPS.flatMap((group) => entries(join(root, group)));
  return [...grouped, ...SINGLE_PACKAGES.map((name) => join(root, name))]
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .flatMap((folder) => names.map((name) => join(folder, name)));
}

/**
 * Links that still lead somewhere. Hidden entries are left out, as tools keep their caches there.
 * @param {string} modules
 * @returns {string[]}
 */
function installedNames(modules) {
  return entries(modules).filter((path) => !/[\\/]\.[^\\/]*$/.test(path) && existsSync(path));
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function entries(folder) {
  if (!existsSync(folder)) return [];
  const names = readdirSync(folder).sort();
  return names.map((name) => join(folder, name));
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  const status = statSync(path, { throwIfNoEntry: false });
  if (!status) return [];
  return status.isDirectory() ? entries(path).flatMap(filesUnder) : [path];
}

/**
 * @param {string} file
 * @returns {boolean}
 */
function isGenerated(file) {
  return file.endsWith('.generated.ts');
}

/**
 * @param {string} file
 * @returns {string}
 */
function describe(file) {
  const status = statSync(file, { throwIfNoEntry: false });
  return `${file} ${status?.size} ${status?.mtimeMs}`;
}

/**
 * @param {string[]} lines
 * @returns {string}
 */
function digest(lines) {
  return createHash('sha256').update(lines.join('\n')).digest('hex');
}
