// What a player needs to know of the single controls within it.

const ANY_CONTROL =
  ':is(media-ctrl-button, media-ctrl-timeline, media-ctrl-time, media-ctrl-volume, media-ctrl-info, media-ctrl-playlist, media-ctrl-transcript, :state(control))';

/** Whether a child in the default slot is a single control, or holds one. */
export function hasControlsBelow(player: Element): boolean {
  return !!player.querySelector(`:scope > :not([slot]):is(${ANY_CONTROL}, :has(${ANY_CONTROL}))`);
}

/** Whether it holds enough of them to need no bar in full screen. */
export function hasOwnControls(player: Element): boolean {
  return !!player.querySelector('media-ctrl-button, media-ctrl-timeline');
}
