import { expect } from '@playwright/test';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Driver } from './driver';
import { gridRows, pointAt, textsOf } from './in-page';

/** The app as a user meets it, through any driver. */
export class App {
  constructor(
    readonly driver: Driver,
    readonly downloads: string,
  ) {}

  async click(selector, name, how?) {
    let point;
    await expect
      .poll(async () => (point = await this.driver.evaluate(pointAt, selector, name)), {
        message: `${selector} "${name}" can be clicked`,
      })
      .toBeTruthy();
    await this.driver.click(point, how);
  }

  button = (name) => this.click('button', name);
  cell = (text, how?) => this.click('[role=gridcell]', text, how);
  menuItem = (name) => this.click('[role^=menuitem]', name);

  expectTexts = (selector) => expect.poll(() => this.driver.evaluate(textsOf, selector));
  expectText = (selector, text) =>
    this.expectTexts(selector).toContainEqual(expect.stringContaining(text));
  expectRows = () => expect.poll(() => this.driver.evaluate(gridRows));

  press = (...keys) => this.driver.press(...keys);

  async type(text) {
    // WebKit's driver types a capital only while Shift is held.
    for (const character of text)
      await (/[A-Z]/.test(character) ? this.press('Shift', character) : this.press(character));
  }

  /** Answers the file dialog that a button has opened. */
  async chooseFile(path) {
    await this.expectTexts('#file-dialog').toHaveLength(1);
    await this.driver.setFile('#file-dialog', path);
  }

  async open(path) {
    await this.click('.drop-zone u', 'choose a file');
    await this.chooseFile(path);
    await this.checked();
  }

  checked() {
    return this.expectText('[role=status][aria-busy=false]', 'Whole file checked');
  }

  pathOfDownload = (name) => join(this.downloads, name);

  /** A download has its final name before it is whole, so only its content tells when it is. */
  expectDownload(name, describe = String) {
    const path = this.pathOfDownload(name);
    return expect.poll(() => (existsSync(path) ? describe(readFileSync(path)) : 'no such file'));
  }
}
