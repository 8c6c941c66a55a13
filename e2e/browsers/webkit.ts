import type { Driver, Key, Launch } from './driver';
import { startWebKitServer } from './webkit-server';

/** The characters that stand for keys in W3C WebDriver. */
const KEY_CODES: Record<Key, string> = {
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Escape: '\uE00C',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
};
const BUTTONS = { left: 0, right: 2 };

async function request(method, url, body?) {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${method} ${url}: ${value.error}: ${value.message}`);
  return value;
}

/**
 * WebKitGTK's MiniBrowser, over W3C WebDriver. Without a window manager it keeps its own size,
 * 1024 pixels wide, and the bar of each download takes 50 pixels from the page's height.
 */
export async function launchWebKit(launch: Launch): Promise<Driver> {
  const server = await startWebKitServer(launch);
  const { sessionId } = await request('POST', `${server.url}/session`, { capabilities: {} });
  const session = `${server.url}/session/${sessionId}`;
  const post = (path, body) => request('POST', `${session}/${path}`, body);
  const act = (type, actions) => post('actions', { actions: [{ id: type, type, actions }] });
  const evaluate = (work, ...args) =>
    post('execute/sync', { script: `return (${work})(...arguments)`, args });

  return {
    goto: (url) => post('url', { url }),
    evaluate,
    click({ x, y }, { count = 1, button = 'left' } = {}) {
      const click = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: BUTTONS[button] }));
      return act('pointer', [{ type: 'pointerMove', x, y }, ...Array(count).fill(click).flat()]);
    },
    press(...keys) {
      const values = keys.map((key) => KEY_CODES[key] ?? key);
      return act('key', [
        ...values.map((value) => ({ type: 'keyDown', value })),
        ...values.toReversed().map((value) => ({ type: 'keyUp', value })),
      ]);
    },
    async setFile(selector, path) {
      const found = await post('element', { using: 'css selector', value: selector });
      await post(`element/${Object.values(found)[0]}/value`, { text: path });
    },
    screenshot: async () => Buffer.from(await request('GET', `${session}/screenshot`), 'base64'),
    close: () => request('DELETE', session).finally(server.stop),
  };
}
