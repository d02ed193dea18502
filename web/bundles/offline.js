// The script of paxos-lab-offline.html.
import { startPage } from '../js/page.js';
import { load } from '../js/paxos-lab-site.js';
import { loadService, readText } from './files.js';

startPage(load(), { base: new URL('.', location.href).href, readText, loadService });
