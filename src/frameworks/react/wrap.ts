import { createComponent } from '@lit/react';
import * as React from 'react';
import type { Elements, EventNames, EventOf, Properties, Tag } from '../bindings.js';
import { TAGS } from '../tags.js';

/** React binds these handlers only on `<video>` and `<audio>`, not on a custom element. */
const STANDARD_EVENTS = {
  onCanPlay: 'canplay',
  onCanPlayThrough: 'canplaythrough',
  onDurationChange: 'durationchange',
  onEmptied: 'emptied',
  onEnded: 'ended',
  onError: 'error',
  onLoadedData: 'loadeddata',
  onLoadedMetadata: 'loadedmetadata',
  onLoadStart: 'loadstart',
  onPause: 'pause',
  onPlay: 'play',
  onPlaying: 'playing',
  onProgress: 'progress',
  onRateChange: 'ratechange',
  onResize: 'resize',
  onSeeked: 'seeked',
  onSeeking: 'seeking',
  onTimeUpdate: 'timeupdate',
  onVolumeChange: 'volumechange',
  onWaiting: 'waiting',
} as const;

/** These set the element's size, so server-rendered HTML needs them as attributes. */
const SIZING = ['width', 'height'];

type AllEvents<T extends Tag> = EventNames<T> & (T extends 'media-ctrl' ? typeof STANDARD_EVENTS : unknown);
type Handlers<T extends Tag> = {
  -readonly [Name in keyof AllEvents<T>]?: (event: EventOf<T, AllEvents<T>[Name]>) => void;
};

export type Props<T extends Tag> = Omit<React.HTMLAttributes<Elements[T]>, keyof Handlers<T>> &
  Properties<T> &
  Handlers<T>;
export type Component<T extends Tag> = React.ForwardRefExoticComponent<Props<T> & React.RefAttributes<Elements[T]>>;

type Values = Record<string, unknown>;

/** The props to hand to `@lit/react`: all but the `properties`, which we set ourselves. */
function withoutProperties(props: Values, properties: readonly string[]): Values {
  const passed: Values = {};
  for (const [name, value] of Object.entries(props)) {
    if (SIZING.includes(name)) {
      // In upper case, `@lit/react` passes it as an attribute instead of a property; HTML ignores the case.
      if (value) passed[name.toUpperCase()] = value;
    } else if (!properties.includes(name)) {
      passed[name] = value;
    }
  }
  return passed;
}

/** Calls `act` when `<Activity>` or `<Suspense>` hides the element: they clean up layout effects but keep the DOM. */
function useWhenHidden(element: React.RefObject<HTMLElement | null>, act: (element: HTMLElement) => void): void {
  const isActive = React.useRef(false);
  React.useLayoutEffect(() => {
    const shown = element.current!;
    isActive.current = true;
    return (): void => {
      isActive.current = false;
      // Deferred, as strict mode reruns the effect at once.
      queueMicrotask(() => void (!isActive.current && shown.isConnected && act(shown)));
    };
  }, []);
}

/**
 * `@lit/react` binds the events. It would also set every property on every render, which would reload `src` and undo
 * the viewer's changes, so we set the properties ourselves, only when they change.
 */
export function wrap<T extends Tag>(
  tagName: T,
  elementClass: new () => HTMLElement,
  silence?: (element: Elements[T]) => void,
): Component<T> {
  const properties: readonly string[] = TAGS[tagName].properties;
  const events = { ...TAGS[tagName].events, ...(tagName === 'media-ctrl' ? STANDARD_EVENTS : {}) };
  const WithEvents = createComponent({ react: React, tagName, elementClass, events, displayName: tagName });

  const component = React.forwardRef<HTMLElement, Values>((props, ref) => {
    const element = React.useRef<HTMLElement>(null);
    const applied = React.useRef<Values>({});
    React.useLayoutEffect(() => {
      for (const name of properties) {
        if (!Object.is(props[name], applied.current[name])) Reflect.set(element.current!, name, props[name]);
      }
      applied.current = props;
    });
    useWhenHidden(element, (hidden) => silence?.(hidden as Elements[T]));
    React.useImperativeHandle(ref, () => element.current!, []);

    return React.createElement(WithEvents, { ...withoutProperties(props, properties), ref: element });
  });
  // `media-ctrl-time` is `MediaCtrlTime`. The name of the class may have been minified.
  component.displayName = tagName.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
  return component;
}
