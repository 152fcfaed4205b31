// What bundle.mjs supplies.

declare module "evenhand-engine" {
  export interface EngineModule {
    FS: {
      mkdir(path: string): void;
      chdir(path: string): void;
      unlink(path: string): void;
      readFile(path: string): Uint8Array<ArrayBuffer>;
      writeFile(path: string, bytes: Uint8Array, options: { canOwn: boolean }): void;
    };
    stringToNewUTF8(text: string): number;
    UTF8ToString(pointer: number): string;
    _free(pointer: number): void;
  }

  export default function createEngine(settings: {
    instantiateWasm(
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
    ): object;
    onProgress(json: string): void;
  }): Promise<EngineModule>;
}

// JavaScript Promise Integration, which not every browser has.
declare namespace WebAssembly {
  const Suspending: new (ask: () => unknown) => () => unknown;
  function promising(entry: (request: number) => number): (request: number) => Promise<number>;
}

interface Uint8ArrayConstructor {
  fromBase64?(text: string): Uint8Array<ArrayBuffer>;
}

declare module "*.csv" {
  const text: string;
  export default text;
}

declare const WORKER_SOURCE: string;
