import type { Attachment } from '../../probe/media-info.js';
import { messageOf } from '../../util/errors.js';
import { once } from '../../util/once.js';
import type { LayerContext } from '../layers/layer.js';
import type { Script } from './dialogue.js';
import { describeFont, type FontDescription } from './font-names.js';

const MOST_BYTES = 128 * 2 ** 20;

/** A leading `@` asks for the vertical form of a font. */
const withoutMark = (name: string): string => name.trim().replace(/^@/, '');

/**
 * Loads the attached fonts that a script's lines use. A shadow tree cannot have its own fonts, so they are added to the
 * document under random names.
 */
export class Fonts {
  /** Incremented whenever a font has loaded. */
  version = 0;
  readonly #script: Script;
  readonly #context: LayerContext;
  readonly #list = once(() => this.#describeAll());
  readonly #requested = new Set<string>();
  readonly #aliases = new Map<string, string>();
  readonly #faces: FontFace[] = [];
  /** ASS.js measures text in the document that loaded it, even if the player has moved to another. */
  readonly #sets = new Set([document.fonts]);
  #bytes = 0;
  #isReleased = false;

  constructor(script: Script, context: LayerContext) {
    this.#script = script;
    this.#context = context;
  }

  /** Starts loading the fonts of all lines read so far, before those are due. */
  update(): void {
    const { fonts } = this.#context.host.ownerDocument;
    if (!this.#sets.has(fonts)) for (const face of this.#faces) fonts.add(face);
    this.#sets.add(fonts);
    if (this.#requested.size === this.#script.fontNames.size) return;
    for (const name of this.#script.fontNames) {
      if (this.#requested.has(name)) continue;
      this.#requested.add(name);
      this.#load(name).catch((error: unknown) => {
        this.#context.warn(`has a font that could not be loaded, "${name}". ${messageOf(error)}`);
      });
    }
  }

  /** The font name for ASS.js, which puts it between quotes in CSS unescaped. Strips quotes, and appends fallbacks. */
  familyOf(name: string): string {
    const family = this.#aliases.get(name) ?? withoutMark(name).replace(/["\\\p{Cc}]/gu, '');
    return `${family}", Arial, sans-serif, "Arial`;
  }

  release(): void {
    this.#isReleased = true;
    for (const set of this.#sets) for (const face of this.#faces) set.delete(face);
  }

  async #describeAll(): Promise<(FontDescription & { file: Attachment })[]> {
    const described = (await this.#script.listAttachments()).map(async (file) => {
      const description = await describeFont(file).catch((error: unknown) => {
        if (!(error instanceof RangeError)) throw error;
        this.#context.warn('has a damaged font.');
      });
      return description ? [{ ...description, file }] : [];
    });
    return (await Promise.all(described)).flat();
  }

  async #load(name: string): Promise<void> {
    const matches = (await this.#list()).filter(({ names }) => names.includes(withoutMark(name).toLowerCase()));
    if (!matches.length || this.#isReleased) return;
    const size = matches.reduce((sum, { file }) => sum + file.size, 0);
    if (this.#bytes + size > MOST_BYTES) throw new Error(`The limit for all fonts is ${MOST_BYTES / 2 ** 20} MiB.`);
    this.#bytes += size;
    // Random, as the page may have two copies of the kit.
    const alias = `media-ctrl-${Math.random().toString(36).slice(2)}`;
    const loading = matches.map(async ({ file, descriptors }) =>
      new FontFace(alias, (await file.readAt(0, file.size)) as BufferSource, descriptors).load(),
    );
    const faces = await Promise.all(loading);
    if (this.#isReleased) return;
    for (const set of this.#sets) for (const face of faces) set.add(face);
    this.#faces.push(...faces);
    this.#aliases.set(name, alias);
    this.version++;
    this.#context.redraw();
  }
}
