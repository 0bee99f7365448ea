import type { LitElement, ReactiveController } from 'lit';
import { enclosingElements } from '../enclosing.js';
import { isEnglish } from '../format.js';
import type { Translation } from './recorder-labels.js';

/** By language tag. The value is undefined while loading, and for a language that we do not have. */
const translations = new Map<string, Translation | undefined>();
const inPage = new Set<Language>();
/** One for all hosts, as a page may have a thousand. */
let observer: MutationObserver | undefined;

function refreshAll(): void {
  for (const language of inPage) language.refresh();
}

async function fetchTranslation(tag: string): Promise<void> {
  translations.set(tag, undefined);
  try {
    const { loadTranslation } = await import('./translations.js');
    translations.set(tag, await loadTranslation(tag));
    refreshAll();
  } catch {
    // Fall back to English. The next host to connect retries.
    translations.delete(tag);
  }
}

/** Follows the nearest `lang` of a host, also beyond shadow roots, and fetches the texts for it. */
export class Language implements ReactiveController {
  tag = '';
  /** Absent while the texts are English. */
  translation?: Translation;
  readonly #host: LitElement;

  constructor(host: LitElement) {
    this.#host = host;
    host.addController(this);
  }

  hostConnected(): void {
    inPage.add(this);
    observer ??= new MutationObserver(refreshAll);
    for (const element of enclosingElements(this.#host)) {
      const root = element.parentElement ? null : element.parentNode;
      if (root) observer.observe(root, { subtree: true, attributeFilter: ['lang'] });
    }
    this.refresh();
  }

  hostDisconnected(): void {
    inPage.delete(this);
  }

  refresh(): void {
    const tag =
      enclosingElements(this.#host)
        .find((element) => element.hasAttribute('lang'))
        ?.getAttribute('lang') ?? '';
    if (!isEnglish(tag) && !translations.has(tag)) void fetchTranslation(tag);
    const translation = translations.get(tag);
    if (tag === this.tag && translation === this.translation) return;
    this.tag = tag;
    this.translation = translation;
    this.#host.requestUpdate('lang', null);
  }
}
