import { serveDemo } from './demo-server.mjs';

const { address } = await serveDemo(Number(process.env.PORT ?? 8080));
console.log(`\nmedia-ctrl is running at ${address}\nPress Ctrl+C to stop.`);
