/** A drop as the operating system makes it, of files or folders on disk. */
export async function dropFiles(page, files) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  const send = (type) => session.send('Input.dispatchDragEvent', { type, x: 300, y: 200, data });
  await page.locator('main').waitFor();
  await send('dragEnter');
  // A browser repeats this event while the files are held over the page.
  do await send('dragOver');
  while (!(await page.getByText('Drop to open').isVisible()));
  for (const type of ['dragOver', 'dragOver', 'drop']) await send(type);
}
