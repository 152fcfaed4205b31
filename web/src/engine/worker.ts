// Runs the C++, one call at a time.
import createEngine, { type EngineModule } from "evenhand-engine";
import type { CallMessage, FromWorker, NamedFile, Outcome, Progress, ToWorker } from "./protocol";

const POLL_MILLISECONDS = 100;

interface Started {
  module: EngineModule;
  call(request: number): number | Promise<number>;
}

let engine: Started | undefined;
let stopAfter = Infinity;
let improvements = 0;
let nextPoll = 0;
let untold: Progress | null = null;
const versions = new Map<string, string>();

function post(message: FromWorker): void {
  postMessage(message);
}

function hearMessages(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}

// A busy worker hears no message, and a page opened from disk may not share memory with it. So the
// C++ is paused here now and then, if the browser can do that.
function isStopWanted(canPause: boolean): boolean | Promise<boolean> {
  const isWanted = (): boolean => improvements >= stopAfter;
  if (performance.now() < nextPoll) return isWanted();
  nextPoll = performance.now() + POLL_MILLISECONDS;
  if (untold) post({ progress: untold });
  untold = null;
  return canPause ? hearMessages().then(isWanted) : isWanted();
}

async function start(compiled: WebAssembly.Module, canPause: boolean): Promise<Started> {
  let call: Started["call"] = () => 0;
  const module = await createEngine({
    instantiateWasm(imports, receive) {
      const ask = (): boolean | Promise<boolean> => isStopWanted(canPause);
      const env = {
        ...imports.env,
        is_stop_wanted: canPause ? new WebAssembly.Suspending(ask) : ask,
      };
      const instance = new WebAssembly.Instance(compiled, { ...imports, env });
      const entry = instance.exports.evenhand_call as (request: number) => number;
      call = canPause ? WebAssembly.promising(entry) : entry;
      receive(instance, compiled);
      return {};
    },
    onProgress(json) {
      untold = JSON.parse(json) as Progress;
      improvements = untold.improvements;
    },
  });
  module.FS.mkdir("/files");
  module.FS.chdir("/files");
  return { module, call };
}

async function layOut({ FS }: EngineModule, files: readonly NamedFile[]): Promise<void> {
  for (const [name, version] of versions) {
    if (files.some((file) => file.name === name && file.version === version)) continue;
    FS.unlink(name);
    versions.delete(name);
  }
  for (const { name, contents, version } of files) {
    if (versions.has(name)) continue;
    FS.writeFile(name, new Uint8Array(await contents.arrayBuffer()), { canOwn: true });
    versions.set(name, version);
  }
}

async function answer(message: CallMessage): Promise<Outcome> {
  stopAfter = message.stopAfter;
  improvements = nextPoll = 0;
  untold = null;
  engine ??= await start(message.module, message.canPause);
  const { module, call } = engine;
  if (message.files) await layOut(module, message.files);
  const request = module.stringToNewUTF8(JSON.stringify(message.request));
  const outcome: Outcome = JSON.parse(module.UTF8ToString(await call(request)));
  module._free(request);
  const { output } = message.request;
  if (message.request.call !== "save" || !output || "failure" in outcome) return outcome;
  const saved = new Blob([module.FS.readFile(output)]);
  module.FS.unlink(output);
  return { reply: saved };
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (data === "stop") stopAfter = 0;
  else answer(data).then(post, (error) => post({ crash: String(error) }));
});
