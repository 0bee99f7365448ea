const isShown = (control: Element): boolean => control.getClientRects().length > 0;

/** The controls that a narrow bar has folded away, but not those that the page has hidden. */
export function foldedControls(root: ShadowRoot): HTMLElement[] {
  const row = root.querySelector<HTMLElement>('[part=button-row]');
  if (!row) return [];
  const absent = [...row.querySelectorAll<HTMLElement>('button, input')].filter((control) => !isShown(control));
  // Unfold for a moment to see which controls appear. It is undone before the next paint.
  row.style.setProperty('--_folded', 'grid');
  const folded = absent.filter(isShown);
  row.style.removeProperty('--_folded');
  return folded;
}
