// Bundles browser/ into the theme's scripts. With --check it writes nothing, and fails if one is out of date.
//
// A page opened from disk may not load modules, so the bundles are classic scripts. live.js holds every module that
// it or two parts import, and lends their exports to the parts through `sirsite.lent`. No two may share a name. A part
// takes each as it stands when the part loads, so it cannot follow an exported `let`.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, relative, resolve, sep } from "node:path";
import { build, transform } from "esbuild";

const MINIFYING = { target: "es2022", minify: true, charset: "utf8" };
// A class's fields are assigned in its constructor, and need not be declared as well.
const tsconfigRaw = { compilerOptions: { strict: true, useDefineForClassFields: false } };
/** Twelve figures are a hundred times finer than the solver's tolerance. The rest would only lengthen the script. */
const shorterTableau = {
  name: "shorter tableau",
  setup: (bundler) =>
    bundler.onLoad({ filter: /tableau\.json$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/\d+\.\d+/g, (number) => +(+number).toPrecision(12)),
      loader: "json",
    })),
};
const OPTIONS = { ...MINIFYING, tsconfigRaw, bundle: true, format: "iife", write: false };
const STANDALONE = {
  "templates/assets/notes.js": "./browser/notes",
  "templates/assets/search.js": "./browser/search",
  "templates/preview.js": "./browser/preview",
};
const LIVE = "browser/live.ts";
const PART = /\.part\.ts$/;
/** Parts that are fetched only to save or embed a figure. What they alone share stays out of live.js. */
const ON_REQUEST = /\/elsewhere\//;
/** What tests call in live.js, besides what the parts borrow. */
const FOR_TESTS = {
  "charts/labels": ["textWidth"],
  "charts/scales": ["enclosing"],
  "charts/ticks": ["chooseTicks"],
  "engine/evaluate": ["evaluateQuantity"],
  "engine/simulate": ["simulateBlock"],
  "tables/wording": ["differenceText", "settingText"],
  "words/formats": ["dateOf", "dateText", "formatValue", "roundText"],
  "words/phrases": ["listing", "useWords"],
};

const withSlashes = (path) => path.replaceAll(sep, "/");
/** browser/engine/simulate.ts is known as engine/simulate. */
const nameOf = (path) => withSlashes(relative("browser", path)).replace(/\.ts$/, "");

async function bundle(options) {
  const { outputFiles } = await build({ ...OPTIONS, plugins: [shorterTableau], ...options });
  // Modules are minified one by one, so a second pass finds more where they meet.
  const { code } = await transform(outputFiles[0].text, MINIFYING);
  return code;
}

/** The modules that an entry point imports, however indirectly. */
async function importsOf(entry) {
  const { metafile } = await build({ ...OPTIONS, entryPoints: [entry], metafile: true });
  return Object.keys(metafile.inputs).map(nameOf);
}

/** Resolves each import of a shared module to its name, with the options in `instead`. */
function onShared(bundler, shared, instead) {
  bundler.onResolve({ filter: /^\.\.?\// }, ({ path, resolveDir }) => {
    const name = nameOf(resolve(resolveDir, path));
    if (shared.has(name)) return { path: name, ...instead };
  });
}

/** Each [module, name] that a part takes from the shared modules. */
async function borrowedBy(entry, shared) {
  const setup = (bundler) => onShared(bundler, shared, { external: true, sideEffects: false });
  const code = await bundle({ entryPoints: [entry], format: "esm", plugins: [{ name: "leave out shared", setup }] });
  const imports = [...code.matchAll(/(?<![\w"])import\{([^}]*)\}from"([^"]+)";/g)];
  return imports.flatMap(([, list, module]) => list.split(",").map((each) => [module, each.split(" as ")[0]]));
}

/** A part in which each shared module is replaced by one line that fetches its exports. */
function bundlePart(entry, shared, borrowed) {
  const names = byModule(borrowed);
  const setup = (bundler) => {
    onShared(bundler, shared, { namespace: "lent", sideEffects: false });
    bundler.onLoad({ filter: /./, namespace: "lent" }, ({ path }) => ({
      contents: `export const { ${[...(names.get(path) ?? [])]} } = sirsite.lent;`,
    }));
  };
  return bundle({ entryPoints: [entry], plugins: [{ name: "borrow shared", setup }] });
}

function byModule(pairs) {
  const names = new Map();
  for (const [module, name] of pairs) names.set(module, new Set([...(names.get(module) ?? []), name]));
  return names;
}

function bundleLive(lent) {
  const modules = [...byModule(lent)];
  const imports = modules.map(([module, names]) => `import { ${[...names]} } from "./browser/${module}";`);
  const contents = `import "./${LIVE}";
    ${imports.join("\n")}
    globalThis.sirsite = { lent: { ${modules.flatMap(([, names]) => [...names])} } };`;
  return bundle({ stdin: { contents, resolveDir: "." } });
}

async function bundleAll() {
  const files = readdirSync("browser", { recursive: true }).map((path) => `browser/${withSlashes(path)}`);
  const parts = files.filter((path) => PART.test(path)).sort();
  const unasked = parts.filter((part) => !ON_REQUEST.test(part));
  const needs = (await Promise.all(unasked.map(importsOf))).flat();
  const neededTwice = needs.filter((name, n) => needs.indexOf(name) !== n);
  const shared = new Set([...(await importsOf(LIVE)), ...neededTwice, ...Object.keys(FOR_TESTS)]);

  const bundles = {};
  const lent = Object.entries(FOR_TESTS).flatMap(([module, names]) => names.map((name) => [module, name]));
  for (const part of parts) {
    const borrowed = await borrowedBy(part, shared);
    bundles[`templates/assets/live-${basename(part).replace(PART, "")}.js`] = await bundlePart(part, shared, borrowed);
    lent.push(...borrowed);
  }
  bundles["templates/assets/live.js"] = await bundleLive(lent);
  for (const [output, entry] of Object.entries(STANDALONE)) bundles[output] = await bundle({ entryPoints: [entry] });
  return bundles;
}

const bundles = await bundleAll();
const published = readdirSync("templates/assets").filter((name) => name.endsWith(".js"));
for (const path of new Set([...Object.keys(bundles), ...published.map((name) => `templates/assets/${name}`)])) {
  const text = bundles[path];
  if (existsSync(path) && readFileSync(path, "utf8") === text) continue;
  if (process.argv.includes("--check")) {
    console.error(`${path} is out of date: run make bundle`);
    process.exitCode = 1;
  } else if (text) {
    writeFileSync(path, text);
  } else {
    rmSync(path);
  }
}
