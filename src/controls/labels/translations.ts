import type { Translation } from './recorder-labels.js';

/** All are model-translated. Each is a chunk of its own. */
const LANGUAGES = new Map<string, () => Promise<{ default: Translation }>>([
  ['ar', () => import('./languages/ar.js')],
  ['de', () => import('./languages/de.js')],
  ['es', () => import('./languages/es.js')],
  ['fr', () => import('./languages/fr.js')],
  ['hi', () => import('./languages/hi.js')],
  ['id', () => import('./languages/id.js')],
  ['it', () => import('./languages/it.js')],
  ['ja', () => import('./languages/ja.js')],
  ['ko', () => import('./languages/ko.js')],
  ['pt', () => import('./languages/pt.js')],
  ['ru', () => import('./languages/ru.js')],
  ['tr', () => import('./languages/tr.js')],
  ['vi', () => import('./languages/vi.js')],
  ['zh-Hans', () => import('./languages/zh-hans.js')],
  ['zh-Hant', () => import('./languages/zh-hant.js')],
]);

/** The texts for a language tag such as `pt-BR`, if we have them. */
export async function loadTranslation(tag: string): Promise<Translation | undefined> {
  const load = LANGUAGES.get(nameOf(tag));
  return (await load?.())?.default;
}

function nameOf(tag: string): string {
  try {
    const locale = new Intl.Locale(tag.replaceAll('_', '-'));
    // `zh-TW` implies its script.
    return locale.language === 'zh' ? `zh-${locale.maximize().script}` : locale.language;
  } catch {
    // It is not a language tag.
    return '';
  }
}
