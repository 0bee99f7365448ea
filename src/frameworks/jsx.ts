// The typings of `media-ctrl/jsx`, for the bare tags in React 19. Its code is that of `media-ctrl`.
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { Attributes, Elements, Events, Properties, Tag } from './bindings.js';

export * from '../index.js';

type Listeners<T extends Tag> = {
  [Name in keyof Events<T> as `on${Name & string}`]?: (event: Events<T>[Name]) => void;
};

type Intrinsic = {
  [T in Tag]: DetailedHTMLProps<HTMLAttributes<Elements[T]>, Elements[T]> &
    Properties<T> &
    Attributes<T> &
    Listeners<T>;
};

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace JSX {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type
    interface IntrinsicElements extends Intrinsic {}
  }
}
