// The server's interface, as openapi.yaml describes it.
import { pause } from './dom.js';

/** @typedef {{label: number | null, message: string}} Message */
/** @typedef {{queue: string, query: Record<string, string>, body: FormData}} Order */
/** @typedef {{ok: boolean, status: number, json: any, labels: number}} Answer The status is 0 if none came. */

/** @param {string} message @returns {Answer} */
const failure = (message) => ({ ok: false, status: 0, json: { errors: [{ label: null, message }] }, labels: 0 });

/**
 * @param {string} path
 * @param {RequestInit} [init]
 * @returns {Promise<Answer>}
 */
export async function call(path, init) {
  try {
    // Without any password in the page's address, which fetch refuses.
    const response = await fetch(new URL(`api/${path}`, location.origin + location.pathname).href, init);
    const labels = Number(response.headers.get('X-Label-Count'));
    return { ok: response.ok, status: response.status, json: await response.json(), labels };
  } catch (error) {
    return failure('The label server does not answer; check the network, and that it is running.');
  }
}

/**
 * Tries again while the server is busy or out of reach. That is safe, since a print has a key.
 * @param {Order} order
 * @param {string} action
 * @param {RequestInit} [init]
 */
export async function post(order, action, init = {}) {
  for (const part of order.body.values()) {
    // A browser cannot send a file that has changed since it was chosen, and would blame the network.
    if (part instanceof Blob && await part.slice(0, 1).arrayBuffer().then(() => false, () => true)) {
      return failure('The file has changed or moved since it was chosen; choose it again.');
    }
  }
  const path = `queues/${encodeURIComponent(order.queue)}/${action}?${new URLSearchParams(order.query)}`;
  for (let attempt = 1; ; ++attempt) {
    const answer = await call(path, { method: 'POST', body: order.body, ...init });
    if (![0, 503].includes(answer.status) || attempt === 3 || (init.signal && init.signal.aborted)) return answer;
    await pause(500 * attempt);
  }
}

/** @param {Answer} answer @returns {string} */
export const firstError = (answer) => answer.json.errors[0].message;
