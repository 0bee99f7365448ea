import { html, nothing, render, type TemplateResult } from 'lit/html.js';
import { make, onPath } from '../../elements/dom.js';
import type { MediaCtrl } from '../../elements/media-ctrl/media-ctrl.js';
import type { Labels } from '../labels.js';
import { sectionsOf, type Item } from './sections.js';
import { styles } from './styles.js';

const MARGIN = 8;
const MAX_HEIGHT = 380;

/** Opens the settings menu at its button. As a popover, it is not clipped by a player that is only a bar high. */
export function openMenu(
  media: MediaCtrl,
  button: HTMLElement,
  labels: Labels,
  onClose: () => void,
): { close(): void } {
  const root = button.getRootNode() as ShadowRoot;
  if (!root.adoptedStyleSheets.includes(styles.styleSheet!)) root.adoptedStyleSheets.push(styles.styleSheet!);
  const menu = make('div', {
    part: 'menu',
    role: 'menu',
    popover: 'manual',
    'aria-label': labels.settings,
    tabindex: '-1',
  });
  const open = new AbortController();
  const { signal } = open;
  const items = (): HTMLElement[] => [...menu.querySelectorAll('button')];

  const close = (): void => {
    if (signal.aborted) return;
    open.abort();
    if (menu.matches(':focus-within')) button.focus();
    menu.remove();
    button.ariaExpanded = 'false';
    onClose();
  };

  const renderItem = (item: Item): TemplateResult => {
    const choose = (): void => {
      close();
      item.choose();
    };
    return html`
      <button
        part="menu-item"
        role="menuitemradio"
        aria-checked=${item.checked}
        tabindex=${item.checked ? 0 : -1}
        @click=${choose}
      >
        <bdi>${item.label}</bdi>${item.detail ? html`<time>${item.detail}</time>` : nothing}
      </button>
    `;
  };

  const fill = (): void => {
    const sections = sectionsOf(media, labels).map(
      ({ name, items }) => html`
        <div role="group" class=${name} aria-label=${labels[name]}>
          <div part="menu-heading" aria-hidden="true">${labels[name]}</div>
          ${items.map(renderItem)}
        </div>
      `,
    );
    render(sections, menu);
    place(menu, button);
    if (!menu.matches(':focus-within')) (menu.querySelector<HTMLElement>('[aria-checked=true]') ?? menu).focus();
  };

  menu.onkeydown = (event): void => {
    // The player's shortcuts rest while the menu has focus.
    if (!event.ctrlKey && !event.metaKey) event.stopPropagation();
    const all = items();
    const at = all.indexOf(root.activeElement as HTMLElement);
    const forward = menu.matches(':dir(rtl)') ? -1 : 1;
    const next = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      ArrowRight: at + forward,
      ArrowLeft: at - forward,
      Home: 0,
      End: -1,
    }[event.key];
    if (event.key === 'Escape' || event.key === 'Tab') close();
    if (event.key === 'Escape' || next !== undefined) event.preventDefault();
    if (next !== undefined) all.at(next % all.length)?.focus();
  };

  // Light dismissal is ours, because the browser's would close the menu just before the button's click reopens it.
  const closeFromOutside = (event: Event): void => {
    const path = event.composedPath();
    if (path.includes(menu) || path.includes(button)) return;
    close();
    // The click that dismisses the menu is not also one that plays or pauses.
    if (event.type === 'pointerdown' && onPath(event, '[part=media]')) {
      media.addEventListener('click', (click) => click.preventDefault(), { once: true, capture: true });
    }
  };
  for (const type of ['pointerdown', 'focusin']) addEventListener(type, closeFromOutside, { signal, capture: true });
  for (const type of ['scroll', 'resize']) addEventListener(type, () => place(menu, button), { signal, capture: true });
  for (const type of ['choiceschange', 'ratechange']) media.addEventListener(type, fill, { signal });
  for (const type of ['emptied', 'fullscreenchange']) media.addEventListener(type, close, { signal });

  button.closest('[part=bar]')!.append(menu);
  menu.showPopover();
  button.ariaExpanded = 'true';
  fill();
  return { close };
}

/** Above the bar if the menu fits there, otherwise on the roomier side. */
function place(menu: HTMLElement, button: HTMLElement): void {
  const { left, right, bottom } = button.getBoundingClientRect();
  const { top } = button.closest('[part=bar]')!.getBoundingClientRect();
  const [above, below] = [top - 2 * MARGIN, innerHeight - bottom - 2 * MARGIN];
  const opensUp = above >= Math.min(menu.scrollHeight, MAX_HEIGHT, below);
  menu.style.maxHeight = `${Math.min(opensUp ? above : below, MAX_HEIGHT)}px`;
  const { offsetWidth, offsetHeight } = menu;
  const aligned = menu.matches(':dir(rtl)') ? left : right - offsetWidth;
  const furthest = document.documentElement.clientWidth - offsetWidth - MARGIN / 2;
  menu.style.left = `${Math.max(MARGIN / 2, Math.min(aligned, furthest))}px`;
  menu.style.top = `${opensUp ? top - offsetHeight - MARGIN : bottom + MARGIN}px`;
}
