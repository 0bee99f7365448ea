import { cpSync } from 'node:fs';

cpSync('node_modules/media-ctrl/dist', 'dist/media-ctrl', { recursive: true });
for (const file of ['index.html', 'main.js']) cpSync(file, `dist/${file}`);
