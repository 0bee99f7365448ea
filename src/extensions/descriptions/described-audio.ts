import type { ExtensionContext, MediaCtrl, Source } from '../../core.js';
import { isSameLanguage } from '../../util/descriptions-track.js';

/** Switches to the described audio track once per source, so that the viewer can still pick another. */
export class DescribedAudio {
  readonly #player: MediaCtrl;
  readonly #context: ExtensionContext;
  /** The source for which a track was chosen, and the id of the track that played before. */
  #chosen?: { readonly source?: Source; readonly before: string };

  constructor(player: MediaCtrl, context: ExtensionContext) {
    this.#player = player;
    this.#context = context;
  }

  /** Returns whether a described track plays. One in another language is used only if `hasAlternative` is false. */
  choose({ hasAlternative }: { hasAlternative: boolean }): boolean {
    const { source } = this.#context;
    const choices = this.#player.getChoices('audio');
    const current = choices?.options.find(({ id }) => id === choices.selected);
    if (!choices || !current) return false;
    if (this.#chosen && this.#chosen.source === source) return !!current.isDescribed;
    const described = [current, ...choices.options].filter(({ isDescribed }) => isDescribed);
    const wanted =
      described.find(({ language }) => isSameLanguage(language, current.language)) ??
      described.find(({ language }) => !hasAlternative || !language || !current.language);
    if (!wanted) return false;
    this.#chosen = { source, before: current.id };
    if (wanted !== current) choices.select(wanted.id);
    return true;
  }

  /** Goes from a described track back to the one before, or else to a plain one in its language. */
  restore(): void {
    const choices = this.#player.getChoices('audio');
    const current = choices?.options.find(({ id }) => id === choices.selected);
    if (!choices || !current?.isDescribed) return;
    const plain = choices.options.filter(({ isDescribed }) => !isDescribed);
    const wanted =
      plain.find(({ id }) => id === this.#chosen?.before) ??
      plain.find(({ language }) => isSameLanguage(language, current.language));
    if (wanted) choices.select(wanted.id);
  }
}
