// The typings of `media-ctrl/vue`, whose code is that of `media-ctrl`. The Vue example checks them.
import type { HTMLAttributes, PublicProps } from 'vue';
import type { Attributes, Elements, EventOf, Events, Properties, Tag } from './bindings.js';

export * from '../index.js';

type Camel<Name> = Name extends `${infer First}-${infer Rest}` ? `${First}${Capitalize<Camel<Rest>>}` : Name & string;

/** Vue's checker knows `@media-stop` as `onMediaStop`. */
type Listeners<T extends Tag> = {
  [Name in keyof Events<T> as `on${Capitalize<Camel<Name>>}`]?: (event: EventOf<T, Name>) => void;
};

/** In a template, `width="640"` is text. */
type WithText<Props> = { [Name in keyof Props]: number extends Props[Name] ? Props[Name] | string : Props[Name] };

type Component<T extends Tag> = new () => Elements[T] & {
  $props: Omit<HTMLAttributes, keyof Listeners<T>> &
    PublicProps &
    WithText<Properties<T>> &
    Attributes<T> &
    Listeners<T>;
};

declare module 'vue' {
  interface GlobalComponents {
    'media-ctrl': Component<'media-ctrl'>;
    'media-player-controls': Component<'media-player-controls'>;
    'media-ctrl-button': Component<'media-ctrl-button'>;
    'media-ctrl-timeline': Component<'media-ctrl-timeline'>;
    'media-ctrl-time': Component<'media-ctrl-time'>;
    'media-ctrl-transcript': Component<'media-ctrl-transcript'>;
    'media-ctrl-info': Component<'media-ctrl-info'>;
    'media-ctrl-playlist': Component<'media-ctrl-playlist'>;
    'media-ctrl-volume': Component<'media-ctrl-volume'>;
    'media-ctrl-recorder': Component<'media-ctrl-recorder'>;
  }
}
