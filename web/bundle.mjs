// Usage: node bundle.mjs ENGINE_FOLDER PAGE
// Puts the styles, the scripts and the compressed WebAssembly into one file.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const [engine, page] = process.argv.slice(2);
const source = join(import.meta.dirname, "src");

function bundled(entry, settings = {}) {
  const { outputFiles } = buildSync({
    entryPoints: [join(source, entry)],
    bundle: true,
    minify: true,
    write: false,
    charset: "utf8",
    target: "es2023",
    ...settings,
  });
  return outputFiles[0].text;
}

const worker = bundled("engine/worker.ts", {
  alias: { "evenhand-engine": resolve(engine, "engine.mjs") },
  define: { "import.meta.url": '"file:///"' },
});
const script = bundled("main.tsx", {
  define: { WORKER_SOURCE: JSON.stringify(worker) },
  loader: { ".csv": "text" },
});
const style = bundled("styles/index.css");
const wasm = gzipSync(readFileSync(join(engine, "engine.wasm"))).toString("base64");

// The browser itself refuses any request, and any script but these.
const hashOf = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
const policy = [
  "default-src 'none'",
  `script-src ${hashOf(script)} blob: 'wasm-unsafe-eval'`,
  "worker-src blob:",
  `style-src ${hashOf(style)}`,
  "img-src data:",
  "form-action 'none'",
  "base-uri 'none'",
].join("; ");

const parts = {
  "@policy@": policy,
  "<!-- style -->": `<style>${style}</style>`,
  "<!-- scripts -->": `<script id="engine" type="text/plain">${wasm}</script><script>${script}</script>`,
};
const html = readFileSync(join(source, "index.html"), "utf8").replace(
  new RegExp(Object.keys(parts).join("|"), "g"),
  (mark) => parts[mark],
);
writeFileSync(page, html);
console.log(`Wrote ${page} (${(Buffer.byteLength(html) / 1e6).toFixed(1)} MB)`);
