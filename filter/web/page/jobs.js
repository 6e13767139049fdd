// Sending a job, following it and cancelling it.
import { call, firstError, post } from './api.js';
import { element, labels, make, pause, say } from './dom.js';
import { obstacleOf } from './printer.js';

/** @type {{of: string, key: string} | undefined} Kept until the server has said what became of it. */
let unsettled;

/** @typedef {{job: number, labels: number}} Sent */

/** @returns {Sent[]} Those that have not ended. They outlast a reload. */
const openJobs = () => JSON.parse(sessionStorage.getItem('jobs') || '[]');
/** @param {Sent[]} jobs */
const keepOpen = (jobs) => sessionStorage.setItem('jobs', JSON.stringify(jobs));

const newKey = () => [...crypto.getRandomValues(new Uint32Array(4))].join('-');

/**
 * @param {{state: string, message: string, printed: number, queue: string}} job
 * @param {number} count
 * @param {boolean} cancelledHere
 * @returns {[string, string]} The kind of news, and the news.
 */
function newsOf({ state, message, printed, queue }, count, cancelledHere) {
  if (state === 'completed') return ['good', `Sent ${labels(count)} to ${queue}.`];
  if (state === 'canceled' && cancelledHere) {
    return ['warning', printed ? `Cancelled; up to ${labels(printed)} may have come out.` : 'Cancelled.'];
  }
  if (['canceled', 'aborted', 'processing-stopped'].includes(state)) return ['error', `The job was stopped. ${message}`];
  if (obstacleOf(queue)) return ['warning', `Waiting: ${queue} reports "${obstacleOf(queue)}".`];
  return ['good', state === 'processing' ? `Printing: ${printed} of ${labels(count)}.` : `Waiting in line: ${labels(count)}.`];
}

/**
 * @param {HTMLElement} row
 * @param {HTMLElement} words
 * @param {Sent} sent
 */
async function follow(row, words, { job, labels: count }) {
  let cancelledHere = false;
  const bar = make('progress', { max: count, value: 0 });
  bar.setAttribute('aria-label', 'Labels sent');
  const cancel = make('button', { type: 'button' }, 'Cancel');
  cancel.onclick = (event) => {
    if (event.detail > 1) return; // The second half of a double click on Print, which stood here.
    cancelledHere = true;
    call(`jobs/${job}`, { method: 'DELETE' });
  };
  row.append(bar, cancel);
  for (let ended = false; !ended; await pause(ended ? 0 : 400)) {
    const answer = await call(`jobs/${job}`);
    const [kind, news] = answer.ok ? newsOf(answer.json, count, cancelledHere) : ['warning', firstError(answer)];
    row.className = kind;
    say(words, news);
    if (answer.ok) bar.value = answer.json.printed;
    ended = answer.status === 404 || ['completed', 'canceled', 'aborted'].includes(answer.json.state);
  }
  if (document.activeElement === cancel) element('print').focus();
  bar.remove();
  cancel.remove();
  row.dataset.ended = 'yes';
  keepOpen(openJobs().filter((open) => open.job !== job));
}

function addRow() {
  const words = make('span', {}, 'Checking and sending…');
  const row = make('li', { className: 'good' }, words);
  element('jobs').append(row);
  return { row, words };
}

export function followEarlierJobs() {
  for (const sent of openJobs()) {
    const { row, words } = addRow();
    follow(row, words, sent);
  }
}

/**
 * Resolves once the server has answered, with whether it took the job.
 * @param {import('./api.js').Order} order
 * @param {string} version Differs for any other order.
 */
export async function print(order, version) {
  for (const old of element('jobs').querySelectorAll('[data-ended]')) old.remove();
  const { row, words } = addRow();
  if (!unsettled || unsettled.of !== version) unsettled = { of: version, key: newKey() };
  const answer = await post(order, 'print', { headers: { 'Idempotency-Key': unsettled.key } });
  const isInDoubt = answer.status === 0 || answer.status >= 500;
  if (!isInDoubt) unsettled = undefined;
  if (answer.ok) {
    keepOpen([...openJobs(), { job: answer.json.job, labels: answer.json.labels }]);
    follow(row, words, answer.json);
    return true;
  }
  row.className = 'error';
  row.dataset.ended = 'yes';
  say(words, isInDoubt
    ? `${firstError(answer)} Press Print again: it will not print twice.`
    : `Nothing was printed. ${firstError(answer)}`);
  return false;
}
