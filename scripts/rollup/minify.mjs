import { minify as oxcMinify } from 'oxc-minify';

const OPTIONS = { module: true, sourcemap: true, compress: { target: 'es2022' } };

export function minify() {
  return {
    name: 'minify',
    async renderChunk(source, { fileName }) {
      const { code, map, errors } = await oxcMinify(fileName, source, OPTIONS);
      if (errors.length) this.error(errors[0].message);
      return { code, map };
    },
  };
}
