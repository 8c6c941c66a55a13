import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { dropFiles } from './drop.js';

export { expect };

const MOST_TABS = 150;

/** The app as a user meets it. With `byKeyboard`, no action uses the mouse. */
export class App {
  byKeyboard = false;

  constructor(page) {
    this.page = page;
    this.ledger = page.getByRole('status');
  }

  button = (name, exact = typeof name === 'string') =>
    this.page.getByRole('button', { name, exact });
  tab = (name) => this.page.getByRole('tab', { name: new RegExp(`^${name}( [\\d,]+)?$`) });
  field = (label) => this.page.getByLabel(label, { exact: true }).filter({ visible: true });
  cell = (name) => this.page.getByRole('gridcell', { name, exact: true });

  drop(...files) {
    return dropFiles(this.page, files);
  }

  async open(...files) {
    await (this.byKeyboard
      ? this.pick(this.button(/Drop a CSV file/), ...files)
      : this.drop(...files));
    await this.checked();
  }

  /** Drops files on an open table, and has them take its place. */
  async replace(...files) {
    await this.drop(...files);
    await this.press(this.button(/^Replace Open/));
    await expect(this.button(new RegExp(`^${basename(files[0])}`))).toBeVisible();
  }

  async pick(button, ...files) {
    const chooser = this.page.waitForEvent('filechooser');
    await this.press(button);
    await (await chooser).setFiles(files);
  }

  async checked() {
    await expect(this.ledger).toContainText('Whole file checked', { timeout: 90_000 });
    await expect(this.ledger).toHaveAttribute('aria-busy', 'false');
  }

  async tabTo(target) {
    await target.waitFor();
    for (let tabs = 0; tabs < MOST_TABS; tabs++) {
      const way = await target.evaluate((own) => {
        if (own === document.activeElement) return '';
        return own.compareDocumentPosition(document.activeElement) &
          Node.DOCUMENT_POSITION_FOLLOWING
          ? 'Shift+Tab'
          : 'Tab';
      });
      if (!way) return;
      await this.page.keyboard.press(way);
    }
    throw new Error(`the keyboard cannot reach ${target}`);
  }

  async press(target, key = 'Enter') {
    if (typeof target === 'string') return this.press(this.button(target), key);
    if (!this.byKeyboard) return target.click();
    await this.tabTo(target);
    await this.page.keyboard.press(key);
  }

  async tick(label) {
    await this.press(this.field(label), 'Space');
  }

  async show(name) {
    const tab = this.tab(name);
    if (!this.byKeyboard) return tab.click();
    await this.tabTo(tab.locator('..').getByRole('tab', { selected: true }));
    while ((await tab.getAttribute('aria-selected')) !== 'true')
      await this.page.keyboard.press('ArrowRight');
  }

  /** Types into a field, and leaves it with the key. */
  async type(label, text, key = 'Enter') {
    const field = this.field(label);
    if (this.byKeyboard) await this.tabTo(field);
    else await field.click();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(text);
    await this.page.keyboard.press(key);
  }

  async choose(label, option) {
    const field = this.field(label);
    if (!this.byKeyboard) return field.selectOption({ label: option });
    await this.tabTo(field);
    await this.page.keyboard.press('Space');
    await this.page.keyboard.type(option);
    await this.page.keyboard.press('Enter');
  }

  async menu(name, item) {
    await this.press(name);
    await this.press(item);
  }

  /** Chooses an item of the menu that is open, and then one of its submenu. */
  async chooseItem(...labels) {
    for (const name of labels) {
      const item = this.page
        .locator('[role^=menuitem]')
        .filter({ has: this.page.getByText(name, { exact: true }) });
      if (!this.byKeyboard) {
        await item.click();
        continue;
      }
      await expect(
        item.locator('xpath=ancestor::*[@role="menu"][1]').locator(':focus'),
      ).toBeVisible();
      while (!(await item.evaluate((own) => own === document.activeElement)))
        await this.page.keyboard.press('ArrowDown');
      await this.page.keyboard.press('Enter');
    }
  }

  async columnMenu(name, ...labels) {
    await this.button(`Menu of ${name}`).click();
    await this.chooseItem(...labels);
  }

  /** Without a cell, the menu of the one that has the focus is opened by keyboard. */
  async cellMenu(cell, ...labels) {
    if (cell) await cell.click({ button: 'right' });
    else await this.page.keyboard.press('Shift+F10');
    await this.chooseItem(...labels);
  }

  /** Puts text on the clipboard, as another program would. */
  copy(text) {
    return this.page.evaluate((own) => navigator.clipboard.writeText(own), text);
  }

  copied() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  download(button = /^Download /) {
    return this.downloadBy(() => this.press(this.button(button)));
  }

  async downloadBy(action) {
    const started = this.page.waitForEvent('download', { timeout: 90_000 });
    await action();
    const download = await started;
    const path = await download.path();
    const bytes = readFileSync(path);
    return { name: download.suggestedFilename(), path, bytes, text: bytes.toString() };
  }

  async saveRecipeFile() {
    await this.press('Recipe');
    return (await this.download('Save as a file')).path;
  }

  /** A check of the whole page takes a second, most of it in the grid. */
  async expectAccessible(part = 'html') {
    const { violations } = await new AxeBuilder({ page: this.page })
      .include(part)
      .setLegacyMode()
      .options({ resultTypes: ['violations'] })
      .analyze();
    expect(
      violations.map(
        ({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 200)).join(' ')}`,
      ),
    ).toEqual([]);
  }
}

export const test = base.extend({
  /** Writes a file for this test alone, and returns its path. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern.
  file: async ({}, use, testInfo) => {
    await use((name, content) => {
      const path = testInfo.outputPath(name);
      mkdirSync(dirname(path), { recursive: true });
      if (content !== undefined) writeFileSync(path, content);
      return path;
    });
  },

  app: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => /AG Grid/.test(message.text()) && errors.push(message.text()));
    await page.goto('/');
    await use(new App(page));
    expect(errors).toEqual([]);
  },
});
