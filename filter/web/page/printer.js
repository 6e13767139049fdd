// The choice of printer, its state, and its options.
import { call, firstError } from './api.js';
import { capitalised, element, input, make, say, select } from './dom.js';

/** @typedef {{name: string, model: string, media: string, state: string, default?: boolean}} Queue */
/** @typedef {{value: string, choices: {value: string, text: string}[]}} QueueOption */

// Where each option that the page offers stands, and what it is called there.
const offered = [
  ['text-options', 'TextFit', 'Enlarge'],
  ['text-options', 'TextAlign', 'Alignment'],
  ['more-options', 'QRSize', 'Largest code'],
  ['more-options', 'CodePosition', 'Place of codes'],
  ['more-options', 'QRLevel', 'Error correction'],
  ['more-options', 'TextFont', 'Font'],
  ['more-options', 'TextStyle', 'Formatting'],
  ['more-options', 'CropToContent', 'Crop to content'],
  ['more-options', 'SkipBlank', 'Skip blank labels'],
  ['more-options', 'TextEncoding', 'Encoding'],
  ['more-options', 'QRWrap', 'Line breaks in codes'],
  ['more-options', 'Darkness', 'Darkness'],
  ['more-options', 'Rotate180', 'Upside down'],
];
const ownSize = 'own';

/** @type {Queue[]} */
let queues = [];
let described = ''; // The queue whose options are shown.
let describedMedia = ''; // Its own size at that time.

/** A size that was chosen outlasts a reload, but not a change of the queue's own. */
const sizeKey = () => `size ${described} ${describedMedia}`;

/** @param {string} message With "-o NAME=VALUE" as the page calls it. */
export const inWordsOfPage = (message) => message.replace(/-o (\w+)=(\w+)/g, (whole, name, value) => {
  const found = offered.find((option) => option[1] === name);
  return found ? `"${found[2]}" ${value === 'NAME' ? '' : `set to ${value} `}under "More options"` : whole;
});

/** Empty until its options are shown. */
export const chosenQueue = () => (described === select('queue').value ? described : '');

/** @param {string} name What keeps it from printing, or nothing. */
export function obstacleOf(name) {
  const queue = queues.find((known) => known.name === name);
  return !queue || ['ready', 'printing'].includes(queue.state) ? '' : queue.state;
}

/** Those that differ from the queue's own. */
export function chosenOptions() {
  /** @type {Record<string, string>} */
  const options = {};
  for (const menu of element('settings').querySelectorAll('select')) {
    if (menu.value) options[menu.name] = menu.value;
  }
  element('own-size').hidden = options.PageSize !== ownSize;
  if (options.PageSize === ownSize) {
    const [width, length] = ['width', 'length'].map((id) => input(id).value.trim().replace(',', '.'));
    options.PageSize = `Custom.${width}x${length}mm`;
  }
  return options;
}

/**
 * @param {HTMLSelectElement} menu
 * @param {string} name
 * @param {QueueOption} option
 */
function fill(menu, name, option) {
  const choices = option.choices.map(({ value, text }) => new Option(text, value));
  let own = choices.find((choice) => choice.value.toLowerCase() === option.value.toLowerCase());
  if (!own) {
    own = new Option(option.value.replace(/^Custom\./, '').replace(/^([\d.]+)x([\d.]+)(\w+)$/, '$1 x $2 $3'));
    choices.unshift(own);
  }
  own.value = '';
  menu.replaceChildren(...choices);
  return Object.assign(menu, { name, value: '' });
}

/** @returns {Promise<string>} What went wrong, or nothing. */
async function describeQueue() {
  const name = select('queue').value;
  const answer = await call(`queues/${encodeURIComponent(name)}`);
  if (!answer.ok) return firstError(answer);
  if (name !== select('queue').value) return '';
  const { options, media } = answer.json;
  fill(select('size'), 'PageSize', { ...options.PageSize, value: media });
  if (answer.json.custom_sizes) select('size').add(new Option('Another size…', ownSize));
  element('text-options').replaceChildren();
  element('more-options').replaceChildren();
  for (const [place, option, title] of offered) {
    if (options[option]) element(place).append(make('label', {}, title, fill(make('select', {}), option, options[option])));
  }
  described = name;
  describedMedia = media;
  const [size, width, length] = JSON.parse(sessionStorage.getItem(sizeKey()) || '["", "50", "25"]');
  [select('size').value, input('width').value, input('length').value] = [size, width, length];
  return '';
}

function listQueues() {
  const menu = select('queue');
  const names = queues.map((queue) => queue.name);
  if (String(names) === String([...menu.options].map((option) => option.value))) return;
  const wanted = menu.value || decodeURIComponent(location.hash.slice(1));
  menu.replaceChildren(...queues.map(({ name, model }) => new Option(model ? `${name} (${model})` : name, name)));
  if (queues.length > 0) menu.value = names.includes(wanted) ? wanted : (queues.find((queue) => queue.default) || queues[0]).name;
}

/** @param {() => void} changed Called when labels must be drawn anew. */
export function watchPrinters(changed) {
  async function refresh() {
    const answer = await call('queues');
    let trouble = answer.ok ? '' : firstError(answer);
    if (answer.ok) {
      queues = answer.json;
      listQueues();
    }
    const queue = answer.ok ? queues.find(({ name }) => name === select('queue').value) : undefined;
    if (answer.ok && !queue) trouble = 'No label printer is set up; on the server, run "qrlabel add-printer".';
    const isNew = queue !== undefined && (!chosenQueue() || queue.media !== describedMedia);
    if (isNew) trouble = await describeQueue();
    say(element('state'), queue ? capitalised(queue.state) : '');
    element('state').className = `state ${queue && obstacleOf(queue.name) ? 'warning' : 'good'}`;
    say(element('trouble'), trouble);
    const isBack = !trouble && !element('trouble').hidden;
    element('trouble').hidden = !trouble;
    if (isNew || isBack) changed();
  }
  select('queue').addEventListener('change', () => {
    history.replaceState(null, '', `#${encodeURIComponent(select('queue').value)}`); // For a bookmark.
    changed();
    refresh();
  });
  element('settings').addEventListener('input', () =>
    sessionStorage.setItem(sizeKey(), JSON.stringify(['size', 'width', 'length'].map((id) => input(id).value))));
  const watch = () => (document.hidden ? Promise.resolve() : refresh()).finally(() => setTimeout(watch, 2000));
  refresh().finally(() => setTimeout(watch, 2000));
}
