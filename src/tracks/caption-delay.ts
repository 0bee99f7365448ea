/** `caption-delay`, in seconds. */
export const delayOf = ({ captionDelay }: { readonly captionDelay: number }): number => captionDelay / 1000;
