// The label's picture, the pages of a batch, and what the server says about them.
import { post } from './api.js';
import { element, enable, input, make, say } from './dom.js';
import { inWordsOfPage } from './printer.js';

/** @typedef {import('./api.js').Order} Order */
/** @typedef {{errors: import('./api.js').Message[], warnings?: import('./api.js').Message[]}} Report */
/**
 * @typedef {{png: string, dpi: number[], size: number[], origin: number[], quarter_turns: number,
 *            round: boolean, last: boolean}} Picture
 */

const canvas = /** @type {HTMLCanvasElement} */ (element('dots'));
const mostMessages = 20;

/** @type {Order | undefined} */
let order;
let total = 0; // 0 while it is not known.
let drawing = new AbortController();

/** @param {Picture} picture @param {HTMLImageElement} dots */
function paint(picture, dots) {
  const squeeze = picture.dpi[1] / picture.dpi[0]; // Some printers have twice the rows.
  const [width, height] = [Math.round(picture.size[0] * squeeze), picture.size[1]];
  const sideways = picture.quarter_turns % 2 === 1;
  [canvas.width, canvas.height] = sideways ? [height, width] : [width, height];
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  pen.fillStyle = 'white';
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.imageSmoothingEnabled = false;
  pen.translate(canvas.width / 2, canvas.height / 2);
  pen.rotate(-picture.quarter_turns * Math.PI / 2);
  const [left, top] = picture.origin;
  pen.drawImage(dots, left * squeeze - width / 2, top - height / 2, dots.width * squeeze, dots.height);
  canvas.style.setProperty('--ratio', String(canvas.width / canvas.height));
  canvas.style.setProperty('--dots', String(canvas.width));
  canvas.classList.toggle('round', picture.round);
  const [across, down] = [canvas.width, canvas.height].map((side) => Math.round(side * 25.4 / picture.dpi[1]));
  say(element('measures'), `${across} × ${down} mm, ${picture.dpi[0]} dpi`);
  showPicture('');
  canvas.classList.toggle('enlarged', canvas.clientWidth * devicePixelRatio >= 2 * canvas.width);
}

/** @param {string} instead What is shown in its place, if anything. */
function showPicture(instead) {
  canvas.hidden = Boolean(instead);
  element('toolbar').hidden = Boolean(instead);
  element('empty').hidden = !instead;
  say(element('empty'), instead);
  element('stage').classList.remove('stale');
}

/** @param {Report} report */
function showMessages({ errors, warnings = [] }) {
  const all = [...errors.map(({ message }) => ['error', message]),
    ...warnings.map(({ message }) => ['warning', message])];
  const left = all.length - mostMessages;
  if (left > 0) all.splice(mostMessages, left, ['hint', `And ${left} more.`]);
  const items = all.map(([kind, message]) => make('li', { className: kind },
    kind === 'hint' ? '' : make('strong', {}, kind === 'error' ? 'Error. ' : 'Warning. '), inWordsOfPage(message)));
  const list = element('messages');
  if (items.map((item) => item.textContent).join('') !== list.textContent) list.replaceChildren(...items);
}

/** @param {{payload: string, readable?: boolean}[]} codes */
function showPayloads(codes) {
  element('payloads').replaceChildren(...codes.filter(({ readable }) => readable !== false).slice(0, 6).map(({ payload }) =>
    make('li', {}, 'Scans as ', make('code', {}, payload.length > 300 ? `${payload.slice(0, 300)}…` : payload))));
}

const position = () => Math.max(1, Math.min(Math.floor(Number(input('position').value)) || 1, total || Infinity));

function showPager() {
  element('pager').hidden = total === 1;
  say(element('total'), total ? `of ${total.toLocaleString('en')}` : 'of …');
  enable('previous', position() > 1);
  enable('next', position() !== total);
}

/** @returns {Promise<import('./api.js').Answer | undefined>} Nothing if a later call has taken over. */
async function drawLabel() {
  drawing.abort();
  const { signal } = drawing = new AbortController();
  if (!order) return undefined;
  const answer = await post({ ...order, query: { ...order.query, label: String(position()) } }, 'preview',
    { signal, headers: { Accept: 'application/vnd.qrlabel.preview+json' } });
  const dots = new Image();
  if (answer.ok) {
    dots.src = `data:image/png;base64,${answer.json.picture.png}`;
    await new Promise((resolve) => { dots.onload = dots.onerror = resolve; });
  }
  if (signal.aborted) return undefined;
  if (answer.status === 404 && position() > 1) { // The batch has become shorter.
    input('position').value = '1';
    return drawLabel();
  }
  if (answer.ok) paint(answer.json.picture, dots);
  else showPicture('This cannot be printed as it is.');
  showPayloads(answer.ok ? [...answer.json.symbols, ...answer.json.codes] : []);
  return answer;
}

export const markPreviewStale = () => element('stage').classList.add('stale');

/**
 * Shows one label at once, and then checks the others.
 * @param {Order | string} next Or what is missing for one.
 * @param {AbortSignal} signal
 * @returns {Promise<number>} How many labels would print.
 */
export async function preview(next, signal) {
  total = 0;
  if (typeof next === 'string') {
    order = undefined;
    drawing.abort();
    showPicture(next);
    showMessages({ errors: [] });
    showPayloads([]);
    return 0;
  }
  order = next;
  let answer = await drawLabel();
  if (signal.aborted) return 0;
  if (answer && (!answer.ok || (answer.json.picture.last && position() === 1))) {
    total = 1;
  } else {
    showPager();
    answer = await post(next, 'check', { signal });
    if (signal.aborted) return 0;
    total = answer.labels || 1;
  }
  showPager();
  showMessages(answer.json);
  return answer.json.errors.length === 0 ? total : 0;
}

/** @param {number} step */
function turnPage(step) {
  input('position').value = String(position() + step);
  input('position').value = String(position());
  showPager();
  markPreviewStale();
  drawLabel();
}

element('previous').onclick = () => turnPage(-1);
element('next').onclick = () => turnPage(1);
input('position').onchange = () => turnPage(0);
element('zoom').onclick = () => element('zoom').setAttribute('aria-pressed', String(element('stage').classList.toggle('zoomed')));
