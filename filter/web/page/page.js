// Ties the parts together: any change draws the preview anew, and Print sends what it shows.
import { element, enable, input, labels, pause, say } from './dom.js';
import { followEarlierJobs, print } from './jobs.js';
import { markPreviewStale, preview } from './preview.js';
import { chosenOptions, chosenQueue, watchPrinters } from './printer.js';
import { orderFor, watchSource } from './source.js';

const typingPause = 120;
const doubleClickTime = 800;

let version = 0;
let update = new AbortController();
let count = 0;
let printing = false;
/** @type {Promise<import('./api.js').Order | string>} */
let order = Promise.resolve('');

function showButton() {
  const copies = Number(input('copies').value);
  const hasCopies = copies > 0 && input('copies').validity.valid;
  const valid = count > 0 && hasCopies;
  // On a phone the messages may be out of sight while Print is not.
  const first = element('messages').firstElementChild;
  element('verdict').hidden = hasCopies && !first;
  element('verdict').className = hasCopies && first ? first.className : 'error of-copies';
  say(element('verdict'), hasCopies ? first && first.textContent || '' : 'Copies must be a whole number from 1 to 9999.');
  say(element('print'), valid ? `Print ${labels(count * copies)}` : 'Print');
  enable('print', valid && !printing);
}

async function changed() {
  ++version;
  update.abort();
  const { signal } = update = new AbortController();
  markPreviewStale();
  order = pause(typingPause).then(() => {
    if (signal.aborted) return '';
    return chosenQueue() ? orderFor(chosenQueue(), chosenOptions(), signal) : 'Waiting for the printer.';
  });
  const next = await order;
  const counted = signal.aborted ? 0 : await preview(next, signal);
  if (signal.aborted) return;
  count = counted;
  showButton();
}

// The server checks the job again, so a press before the preview has come is safe.
async function pressPrint() {
  if (printing || !input('copies').reportValidity()) return;
  printing = true;
  showButton();
  const copies = input('copies').value || '1';
  const pressedAt = version;
  const next = await order;
  if (typeof next !== 'string') {
    const sending = print({ ...next, query: { ...next.query, copies } }, `${pressedAt} ${copies}`);
    const [sent] = await Promise.all([sending, pause(doubleClickTime)]);
    if (sent && input('copies').value === copies) input('copies').value = '1'; // Or the next label would get as many.
  }
  printing = false;
  showButton();
}

element('content').addEventListener('input', changed);
element('settings').addEventListener('input', (event) => (event.target === input('copies') ? showButton() : changed()));
element('print').onclick = pressPrint;
element('verdict').onclick = () => element(input('copies').validity.valid ? 'messages' : 'copies').scrollIntoView();
// A key that is held down would print again and again.
element('print').onkeydown = (event) => {
  if (event.repeat && event.key === 'Enter') event.preventDefault();
};
watchSource(changed);
watchPrinters(changed);
followEarlierJobs();
