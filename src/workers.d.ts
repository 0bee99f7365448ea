/** The compiled code of a worker, which the build supplies. */
declare module '*.js?text' {
  const code: string;
  export default code;
}
