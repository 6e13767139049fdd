// What is to be printed: typed text, a template or a file, and the values or the list that fill it.
import { call, post } from './api.js';
import { capitalised, element, input, make, say, select } from './dom.js';

/** @typedef {import('./api.js').Order} Order */
/** @typedef {{name: string, required: boolean}} Field */

const sources = ['text', 'template', 'file'];
const text = /** @type {HTMLTextAreaElement} */ (element('text'));
const largestFile = 32 * 1024 * 1024;

/** @type {File | undefined} */
let file;
/** @type {{file: File, columns: string[]} | undefined} */
let list;
/** @type {Field[]} Those of the design. */
let fields = [];
let fieldsAreOf = '';
let files = 0; // Counts the chosen files, which tells one from another of the same name.
let suggested = ''; // The design that the last list gave.
/** @type {Map<string, string>} */
const values = new Map();

const source = () => sources.find((name) => input(`source-${name}`).checked);
/** @param {string} name */
const keyOf = (name) => name.trim().toLowerCase();
const fieldsToType = () => fields.filter(({ name }) => !list || !list.columns.map(keyOf).includes(keyOf(name)));

/** @param {string} words About the files that were chosen last. */
function notify(words) {
  say(element('notice'), words);
  element('notice').hidden = !words;
}

function show() {
  for (const name of sources) element(`pane-${name}`).hidden = name !== source();
  element('text-options').hidden = source() === 'file';
  element('file-chip').hidden = !file;
  say(element('file-name'), file ? file.name : '');
  // A list means nothing to a file that has no placeholder.
  const takesList = source() !== 'file' || fields.length > 0;
  element('choose-list').hidden = Boolean(list) || !takesList;
  element('list-chip').hidden = !list || !takesList;
  element('choose-copies').hidden = element('list-chip').hidden;
  const headings = list ? `${list.columns.slice(0, 3).join(', ')}${list.columns.length > 3 ? ', …' : ''}` : '';
  say(element('list-name'), list ? `A label for each row of ${list.file.name} below its headings (${headings})` : '');
}

function showFields() {
  element('fields').replaceChildren(...fieldsToType().map(({ name, required }) => {
    const box = make('input',
 
      { name, value: values.get(keyOf(name)) || '', autocomplete: 'off', autocapitalize: 'off', spellcheck: false });
    box.addEventListener('input', () => values.set(keyOf(name), box.value));
    const hint = required ? '' : make('span', { className: 'hint' }, ' (optional)');
    return make('label', {}, capitalised(name.replace(/_/g, ' ')), hint, box);
  }));
}

/**
 * Puts the selection between the two, and the cursor before the second.
 * @param {string} before
 * @param {string} after
 */
function insert(before, after) {
  let { selectionStart: start, selectionEnd: end } = text;
  // A code cannot stand inside another, so it gets the next line.
  const isInCode = text.value.lastIndexOf('[[', start - 1) > text.value.lastIndexOf(']]', start - 2);
  if (after && isInCode && text.value.includes(']]', end)) {
    const codeEnd = text.value.indexOf(']]', end) + 2;
    text.setRangeText('\n', codeEnd, codeEnd);
    start = end = codeEnd + 1;
  }
  text.setRangeText(before + text.value.slice(start, end) + after, start, end);
  text.focus();
  text.setSelectionRange(end + before.length, end + before.length);
  text.dispatchEvent(new Event('input', { bubbles: true }));
}

/**
 * Only to suggest placeholders. It is the server that reads the list.
 * @param {File} data
 */
async function columnsOf(data) {
  const bytes = new Uint8Array(await data.slice(0, 65536).arrayBuffer());
  let start = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes, { stream: true });
  if (start.includes('\ufffd')) start = new TextDecoder('windows-1252').decode(bytes);
  if (/^\s*\[?\s*\{/.test(start)) return [...new Set([...start.matchAll(/"([^"]+)"\s*:/g)].map((match) => match[1]))];
  const rows = start.split(/[\r\n]+/).filter((row) => !/^sep=.$|^[\s,;]*$/.test(row)).slice(0, 5);
  /** @param {string} row @param {string} separator */
  const cellsOf = (row, separator) =>
    [...(row + separator).matchAll(new RegExp(` *("(?:[^"]|"")*"|[^${separator}]*)${separator}`, 'g'))]
      .map((match) => match[1].replace(/^"|"$/g, '').replace(/""/g, '"').trim()).filter(Boolean);
  // A title may stand above the header, and has only one cell.
  for (const row of rows) {
    const cells = ['\t', ';', ','].map((separator) => cellsOf(row, separator)).sort((a, b) => b.length - a.length)[0];
    if (cells.length > 1) return cells;
  }
  return rows.length > 0 ? cellsOf(rows[0], '\t') : [];
}

/**
 * @param {File | undefined} data
 * @param {boolean} hasDesign Whether one came with it.
 */
async function setList(data, hasDesign = false) {
  if (data && /^PK\x03\x04|^\ufffd.*\x11/s.test(await data.slice(0, 4).text())) { // eslint-disable-line no-control-regex
    notify(`${data.name} is a spreadsheet's own file; save it as CSV, and choose that.`);
    return;
  }
  list = data && { file: data, columns: await columnsOf(data) };
  select('copies-from').replaceChildren(new Option('One', ''),
    ...(list ? list.columns : []).map((name) => new Option(`As "${name}" says`, name)));
  const columns = list ? list.columns.filter((name) => !/[{}?:]/.test(name)).slice(0, 20) : [];
  element('columns').replaceChildren(...columns.map((name) =>
    make('button', { type: 'button', onclick: () => insert(`{{${name}}}`, '') }, `+ ${name}`)));
  // With nothing to fill, the list itself suggests a design, which the user can change.
  const isSuggestion = source() === 'text' && text.value === suggested;
  if (columns.length > 0 && !hasDesign && source() !== 'template' && (fields.length === 0 || isSuggestion)) {
    input('source-text').checked = true;
    if (isSuggestion) text.value = '';
    if (!text.value.includes('{{')) {
      const code = columns.find((name) => /url|link|code|sku|serial|\b(id|tag)\b/i.test(name)) || columns[0];
      const lines = [text.value.trimEnd(), ...columns.slice(0, 4).map((name) => `{{${name}}}`), `[[qr:{{${code}}}]]`];
      const wasEmpty = !text.value;
      text.value = lines.filter(Boolean).join('\n');
      suggested = wasEmpty ? text.value : '';
      if (columns.length > 4) notify('The design has the first four columns. The buttons add others.');
    }
  }
  showFields();
}

/** @param {File[]} chosen */
async function take(chosen) {
  /** @param {File} one */
  const isList = (one) => /\.(csv|tsv|jsonl?|xlsx?|ods)$/i.test(one.name);
  const design = chosen.find((one) => !isList(one));
  if (design) {
    file = design;
    ++files;
    input('source-file').checked = true;
  }
  const data = chosen.find(isList);
  if (data) await setList(data, Boolean(design));
  const left = chosen.filter((one) => one !== design && one !== data).map(({ name }) => name);
  if (left.length > 0) notify(`One file prints at a time. Not taken: ${left.join(', ')}.`);
}

/**
 * The order as it stands, or else what is missing for one.
 * @param {string} queue
 * @param {Record<string, string>} options
 * @param {AbortSignal} signal
 * @returns {Promise<Order | string>}
 */
export async function orderFor(queue, options, signal) {
  const order = { queue, query: { ...options }, body: new FormData() };
  let design = ''; // Names it, if it may have placeholders.
  let missing = '';
  if (source() === 'template') {
    order.query.template = select('template').value;
    design = `template ${order.query.template}`;
  } else if (source() === 'text') {
    order.body.append('job', new Blob([text.value]), 'typed');
    design = text.value.includes('{{') ? `text ${text.value}` : '';
    missing = text.value.trim() ? '' : 'Type something, and the label shows here.';
  } else if (file && file.size <= largestFile) {
    order.body.append('job', file);
    design = /\.(pdf|md|txt)$/i.test(file.name) ? `file ${files}` : '';
  } else {
    missing = file ? 'The file is over the limit of 32 MiB; choose a smaller one.' : 'Choose a file, and its labels show here.';
  }
  if (design !== fieldsAreOf) {
    const answer = design ? await post(order, 'fields', { signal }) : undefined;
    if (signal.aborted) return '';
    fields = answer && answer.ok ? answer.json : [];
    fieldsAreOf = !answer || answer.ok ? design : 'unknown';
    showFields();
  }
  show();
  const typed = fieldsToType();
  for (const { name } of typed) order.body.append(name, values.get(keyOf(name)) || '');
  if (list && (fields.length > 0 || fieldsAreOf === 'unknown')) {
    order.body.append('data', list.file);
    if (select('copies-from').value) order.query['copies-from'] = select('copies-from').value;
    const lacking = typed.find(({ name, required }) => required && !values.get(keyOf(name)));
    if (lacking) missing = `The list has no column "${lacking.name}". Add one, or fill in that field for all labels.`;
  } else if (typed.length > 0 && !typed.some(({ name }) => values.get(keyOf(name)))) {
    missing = 'Fill in the fields, and the label shows here.';
  }
  return missing || order;
}

/** @param {() => void} changed */
export async function watchSource(changed) {
  element('add-qr').onclick = () => insert('[[qr:', ']]');
  element('add-barcode').onclick = () => insert('[[code128 caption:', ']]');
  element('content').addEventListener('input', show);
  /** @param {string} id @param {(chosen: File[]) => Promise<void>} use */
  const onChoice = (id, use) => input(id).addEventListener('change', async () => {
    const chosen = [...input(id).files || []];
    input(id).value = ''; // So that the same file can be chosen again.
    notify('');
    if (chosen.length > 0) await use(chosen);
    changed();
  });
  onChoice('file', take);
  onChoice('list', ([data]) => setList(data));
  element('remove-file').onclick = () => {
    file = undefined;
    input('file').focus();
    changed();
  };
  element('remove-list').onclick = async () => {
    notify('');
    await setList(undefined);
    show();
    input('list').focus();
    changed();
  };
  for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer || !event.dataTransfer.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dragging', type === 'dragover');
      if (type !== 'drop') return;
      notify('');
      take([...event.dataTransfer.files]).then(changed);
    });
  }
  show();
  const answer = await call('templates');
  for (const name of answer.ok ? answer.json : []) {
    select('template').add(new Option(capitalised(name.replace(/\.md$/, '').replace(/[-_]/g, ' ')), name));
  }
}
