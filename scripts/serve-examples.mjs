// Builds the examples that are named, or all of them, and serves each.
import { buildExample, EXAMPLES, pack, serveExample } from './examples.mjs';

process.on('SIGINT', () => process.exit());
const packed = pack();
for (const name of process.argv.length > 2 ? process.argv.slice(2) : EXAMPLES) {
  console.log(`${name}: ${(await serveExample(buildExample(name, packed))).address}`);
}
