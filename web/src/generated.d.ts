// What web/tools/build.js supplies to the bundle.

declare module "engine" {
  const create: (settings: object) => Promise<any>; // Emscripten's module, with the functions of engine.h
  export default create;
}

declare module "keywords.def" {
  const text: string;
  export default text;
}

// A hash of the build, so that a cache never mixes the files of two.
declare const BUILD: string;

declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}
