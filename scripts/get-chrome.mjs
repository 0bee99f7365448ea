// Unpacks or downloads Chrome, if need be. Test files that did so side by side would run a half-written browser.
import { chromeOptions } from './browsers.mjs';

await chromeOptions();
