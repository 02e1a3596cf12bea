import { expect, test } from 'vitest';
import { playground, settled, texts, upload } from './playground.js';

const open = playground({ withReference: true });

test('the playground and the reference link to each other', async () => {
  const page = await open('checksum');
  await page.click('footer a');
  await page.locator('.col-content').getByRole('link', { name: 'cyclic-codes/node' }).first().click();
  await page.getByRole('link', { name: 'protectFiles' }).first().waitFor();
  await page.getByRole('link', { name: 'Playground' }).first().click();
  await page.getByRole('heading', { name: 'Identify a CRC' }).waitFor();
});

test('the keyboard moves between views, which keep their state, and Back returns', async () => {
  const page = await open('no-such-view');
  await page.fill('#sum-text', 'kept');
  await page.focus('#checksum-link');
  for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await page.getByRole('heading', { name: 'Circuits' }).waitFor();
  expect(await texts(page, 'nav [aria-current=page]')).toEqual(['Explore']);
  await page.goBack();
  await page.getByRole('heading', { name: 'Identify a CRC' }).waitFor();
  expect(await page.inputValue('#sum-text')).toBe('kept');
});

test.each([
  ['protect', 'Encode'],
  ['par2', 'Repair'],
])('a link to #%s opens the view %s', async (fragment, name) => {
  const page = await open(fragment);
  expect(await texts(page, 'nav [aria-current=page]')).toEqual([name]);
  expect(await texts(page, 'h1')).toEqual([expect.stringMatching(`^${name} `)]);
});

test.each(['checksum', 'encode', 'explore', 'benchmark'])('%s draws on arrival, and fits a phone', async (view) => {
  const page = await open(view, { viewport: { width: 360, height: 740 }, colorScheme: 'dark' });
  const isDrawn = (canvas) =>
    canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
  await expect.poll(() => page.locator(`#${view}-view canvas`).first().evaluate(isDrawn)).toBe(true);
  expect(await texts(page, '.status, .error')).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
});

test('markup in a file name or in typed text is shown as text', async () => {
  const page = await open('encode');
  await page.setInputFiles('#encode-file', upload('<b>bold.txt', [1, 2, 3]));
  expect(await texts(page, '#encode-output a')).toEqual(['Download <b>bold.txt.ecc']);

  await page.click('#checksum-link');
  await page.locator('#sum-forms code').first().waitFor();
  await page.selectOption('#sum-model', 'Custom parameters');
  await page.fill('#sum-custom', '<b>bold');
  expect(await texts(page, '.error')).toEqual([expect.stringContaining('<b>bold')]);
  expect(await page.locator('b').count()).toBe(0);
});

test("the page's policy forbids connections, even to its own server", async () => {
  const page = await open('checksum');
  // A page of its own, since the browser logs the refusal as an error.
  const other = await page.context().browser().newPage();
  await other.goto(page.url());
  await settled(other);
  const refused = await other.evaluate(() => {
    fetch(location.href).catch(() => {});
    return new Promise((resolve) => {
      document.addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
    });
  });
  await other.close();
  expect(refused).toBe('connect-src');
});
