/** The compiled code of a worker, which the build supplies. */
declare module '*.js?text' {
  const code: string;
  export default code;
}

/** The bytes of a file, for a worker that has to be one script. */
declare module '*.wasm?gzip-base64' {
  const bytes: string;
  export default bytes;
}
