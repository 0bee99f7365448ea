import type { Access } from '../io/access.js';
import type { ExtensionContext, Hooks } from '../player/extension.js';
import type { Look } from './display/look.js';
import type { LanguagePreference } from './remembered-language.js';

/** The part of the player that captions use. */
export type CaptionsHost = HTMLElement &
  Pick<HTMLVideoElement, 'currentTime' | 'paused' | 'seeking' | 'playbackRate' | 'readyState' | 'videoWidth'> & {
    pause(): unknown;
    readonly videoHeight: number;
    readonly shuttleSpeed: number;
    readonly captionDelay: number;
    readonly descriptions: boolean;
    preferences: Look & LanguagePreference;
    addExtension(extension: (player: unknown, context: ExtensionContext) => Hooks): () => void;
    readonly _access: Access;
    readonly _trackModes: Map<string, TextTrackMode>;
  };
