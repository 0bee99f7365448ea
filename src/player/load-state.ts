/** What the viewer has chosen in one source, and what has been read of it. It outlasts backends, and "Try again". */
export class LoadState {
  /** The ids of the options. Each choice makes a new object. */
  choices: { readonly [Kind in 'quality' | 'audio']?: string } = {};

  choose(kind: 'quality' | 'audio', id: string): void {
    if (id !== this.choices[kind]) this.choices = { ...this.choices, [kind]: id };
  }
}
