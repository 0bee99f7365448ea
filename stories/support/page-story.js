/** A story that runs a piece of a page, scripts and all, and shows that same text as its code. */
export const pageStory = (source) => ({
  render: () => source,
  parameters: { docs: { source: { code: source } } },
});
