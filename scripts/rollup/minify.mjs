import { minify as oxcMinify } from 'oxc-minify';
import { minify as terserMinify } from 'terser';

/** Property names, ours and Lit's, that no page, backend or lazy chunk uses, so the entry may shorten them. */
const INTERNAL_NAMES = `
  _player _heightBelow playback playhead output earlyTime untouched wantsPlay outcome played landing seeks canSeek atEnd
  clamp cancelSteps positionsChanged prepare resume describe inputs srcChanged childrenChanged startUnlessDeferred
  connected disconnected connect crossed schedule showBar showStatus showPoster enabled pressed face run moves
  standIn notice tried elementStyles finalizeStyles getPropertyDescriptor getPropertyOptions createProperty
  isUpdatePending enableUpdating shouldUpdate scheduleUpdate getUpdateComplete noAccessor useDefault hasChanged wrapped
  fromAttribute toAttribute converter shadowRootOptions createRenderRoot hostConnected hostDisconnected hostUpdate
  hostUpdated hasUpdated firstUpdated willUpdate updated performUpdate addController removeController addInitializer
  finalize reflect bar row _[$][AE].`;

export function minify(entry) {
  const mangleProps = { include: new RegExp(`^(${INTERNAL_NAMES.trim().split(/\s+/).join('|')})$`) };
  return {
    name: 'minify',
    async renderChunk(source, { fileName }) {
      const options = { module: true, sourcemap: true, compress: { target: 'es2022' } };
      const { code, map, errors } = await oxcMinify(
        fileName,
        source,
        fileName === entry ? { ...options, mangleProps } : options,
      );
      if (errors.length) this.error(errors[0].message);
      return { code, map };
    },
  };
}

// Declarations then merge and compress better. The padding keeps the source map true.
const withOneKeyword = (code) => code.replace(/(?<=^|[;{}(])const(?=[ {[])/g, 'let  ');

/** A second minifier, too slow for the large chunks, finds a little more in the entry. */
export function minifyAgain(entry) {
  const options = { module: true, ecma: 2022, sourceMap: true, compress: { passes: 3 } };
  return {
    name: 'minify-again',
    renderChunk: (code, { fileName }) => (fileName === entry ? terserMinify(withOneKeyword(code), options) : null),
  };
}
