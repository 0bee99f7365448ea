// The language codes of the QuickTime File Format, as tags, twenty to a row.

const FROM_0 = [
  'en fr de it nl sv es da pt no he ja ar fi el is mt tr hr zh-Hant',
  'ur hi th ko lt pl hu et lv se fo fa ru zh-Hans nl-BE ga sq ro cs sk',
  'sl yi sr mk bg uk be uz kk az-Cyrl az-Arab hy ka ro-MD ky tg tk mn-Mong mn-Cyrl ps',
  'ku ks sd bo ne sa mr bn as gu pa or ml kn ta te si my km lo',
  'vi id tl ms ms-Arab am ti om so sw rw rn ny mg eo',
]
  .join(' ')
  .split(' ');
const FROM_128 = ['cy eu ca la qu gn ay tt ug dz jv su gl af br iu gd gv ga to', 'el kl az-Latn'].join(' ').split(' ');

export const macintoshLanguage = (code: number): string => FROM_0[code] ?? FROM_128[code - 128] ?? '';
