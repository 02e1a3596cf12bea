import { probeBrowser } from './probe-browser.js';

probeBrowser().then(postMessage, reportError);
