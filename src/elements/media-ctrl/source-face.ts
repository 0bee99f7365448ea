import type { Access, RequestHeaders } from '../../io/access.js';
import { MC_NO_AUTORESIZE } from '../../player/constants.js';
import { canPlayType } from '../../player/registry.js';
import type { LoadOptions, SourceInput } from '../../io/source.js';
import type { Loader } from './loader.js';
import type { Size } from './size.js';
import { MediaCtrlWxFace } from './wx-face.js';

export interface CreateOptions {
  parent?: ParentNode;
  id?: string | number;
  src?: SourceInput;
  /** As in wx, -1 leaves a side to the media. */
  size?: Partial<Size>;
  /** Takes `MC_NO_AUTORESIZE`. */
  style?: number;
  backend?: string;
  name?: string;
}

/** wx's value for "any" id and for a side that is left to the media. */
const WX_DEFAULT = -1;

/** The members that say what to play, and start it. */
export abstract class MediaCtrlSourceFace extends MediaCtrlWxFace {
  /** @internal */
  protected abstract readonly _loader: Loader;

  /** A stream or a file to play. While it is set, it outranks `src`. */
  get srcObject(): MediaStream | Blob | null {
    return this._loader.object;
  }

  set srcObject(object: MediaStream | Blob | null) {
    this._loader.object = object ?? null;
  }

  /** Request headers, such as `Authorization`. Only the origin of the source gets them, or its relay. */
  get headers(): RequestHeaders | null {
    return this._loader.headers;
  }

  set headers(headers: RequestHeaders | null) {
    this._loader.headers = headers || null;
  }

  /** @internal */
  get _access(): Access {
    return this._loader.access;
  }

  /** Whether any registered backend may play this MIME type. */
  canPlayType(type: string): CanPlayTypeResult {
    return canPlayType(String(type));
  }

  /** Loads an address, a file, bytes or a stream; with no source it reloads. Never rejects. */
  load(source?: SourceInput, options?: LoadOptions): Promise<boolean> {
    return this._loader.load(source, options);
  }

  /** The same as `load(uri)`. */
  loadURI(uri: string | URL): Promise<boolean> {
    return this.load(uri);
  }

  /** The same as `load(uri, { proxy })`. */
  loadURIWithProxy(uri: string | URL, proxy: string): Promise<boolean> {
    return this.load(uri, { proxy });
  }

  /** wx's two-step construction. Resolves as `load` does, or true where there is no `src`. */
  async create(options: CreateOptions = {}): Promise<boolean> {
    const { parent, id, src, size, style = 0, backend, name } = options;
    for (const [attribute, value] of Object.entries({ id, name, backend, width: size?.width, height: size?.height })) {
      if ((value ?? WX_DEFAULT) !== WX_DEFAULT) this.setAttribute(attribute, `${value}`);
    }
    if (style & MC_NO_AUTORESIZE) this.noAutoresize = true;
    parent?.append(this);
    return !src || this.load(src);
  }

  /** Plays, after the load if one is under way. Resolves false where it cannot, and never rejects. */
  play(): Promise<boolean> {
    this._loader.childrenChanged();
    return this._player.play();
  }
}
