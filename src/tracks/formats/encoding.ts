// A module of ours, as bundlers differ in what `import()` gives for a CommonJS package.
import chardet from 'chardet';

export const { detect } = chardet;
