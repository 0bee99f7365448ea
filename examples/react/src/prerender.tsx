import { readFileSync, writeFileSync } from 'node:fs';
import { renderToString } from 'react-dom/server';
import { App } from './App';

const page = readFileSync('dist/index.html', 'utf8');
writeFileSync(
  'dist/rendered.html',
  page.replace('<div id="app">', (tag) => tag + renderToString(<App />)),
);
