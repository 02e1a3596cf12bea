import { encoderCircuit, hamming } from 'cyclic-codes';
import { expect, test } from 'vitest';
import { errorOf, facts, playground, settled, texts } from './playground.js';

const open = playground();

async function chooseLength(page, n, q = 2) {
  await page.fill('#factor-q', String(q));
  await page.fill('#factor-n', String(n));
  await settled(page);
}

const factorBox = (page, name) => page.getByRole('checkbox', { name, exact: true });
const factorNames = (page) =>
  page.locator('.chip [aria-label]').evaluateAll((all) => all.map((each) => each.ariaLabel));
const word = async (page, name) => (await texts(page, `#word-${name} > *`)).join('');
const outcome = async (page) => (await texts(page, '#word-outcome'))[0];
const flip = (page, position) => page.locator('#word-received button').nth(position).press('Enter');

test('x^7 - 1 is factored, and its factors make the Hamming and simplex codes', async () => {
  const page = await open('explore');
  await chooseLength(page, 7);
  await page.click('text=Table of weights');
  expect(await factorNames(page)).toEqual(['x + 1', 'x^3 + x + 1', 'x^3 + x^2 + 1']);
  expect(await facts(page, '#code-facts')).toMatchObject({
    'Dimension k': '4',
    'Check polynomial h': 'x4 + x2 + x + 1',
  });
  expect(await facts(page, '#weight-facts')).toMatchObject({ 'Distance d': '3', 'Corrects t': '1' });
  expect(await texts(page, '#weight-rows tr')).toEqual(['0 1', '3 7', '4 7', '7 1']);

  const matrix = async (id) => (await texts(page, id))[0].replaceAll(' ', '').match(/.{7}/g);
  expect(await matrix('#code-generator-matrix')).toEqual(['1101000', '0110100', '0011010', '0001101']);
  await page.check('#code-systematic');
  expect(await matrix('#code-check-matrix')).toEqual(['1001011', '0101110', '0010111']);

  await factorBox(page, 'x + 1').check();
  expect(await facts(page, '#code-facts')).toMatchObject({ 'Dimension k': '3', 'Generator g': 'x4 + x3 + x2 + 1' });
  expect(await texts(page, '#weight-rows tr')).toEqual(['0 1', '4 7']);
});

test('other fields, repeated factors and the trivial codes all work', async () => {
  const page = await open('explore');
  await chooseLength(page, 11, 3);
  expect(await facts(page, '#weight-facts')).toMatchObject({ 'Distance d': '5' });

  await chooseLength(page, 4);
  const power = page.getByRole('combobox', { name: 'Power of x + 1' });
  await power.selectOption('3');
  expect(await facts(page, '#weight-facts')).toMatchObject({ 'Distance d': '4' });
  await power.selectOption('4');
  expect(await facts(page, '#code-facts')).toMatchObject({ 'Dimension k': '0' });
  expect(await word(page, 'codeword')).toBe('0000');
  await power.selectOption('0');
  expect(await facts(page, '#weight-facts')).toMatchObject({ 'Distance d': '1' });
  expect(await texts(page, '#circuit-none')).toHaveLength(1);
  expect(await texts(page, '.status')).toEqual([]);
});

test('a distance that is out of reach is given as a bound, and the code still decodes', async () => {
  const page = await open('explore');
  await chooseLength(page, 127);
  for (const position of [2, 3, 5, 8, 13, 17]) await page.locator('.chip input').nth(position).check();
  expect((await facts(page, '#weight-facts'))['Distance d']).toMatch(/^at least \d+$/);
  expect(await texts(page, '#weight-unknown')).toHaveLength(1);
  expect(await outcome(page)).toBe('1 error: corrected.');
});

test('a wrong length, field or message is refused beside its field', async () => {
  const page = await open('explore');
  await page.fill('#word-message', '1012');
  expect(await errorOf(page, '#word-message')).toContain('symbols from 0 to 1; received "2"');
  await page.fill('#word-message', '101');
  expect(await errorOf(page, '#word-message')).toContain('k = 11');
  expect(await word(page, 'codeword')).toBe('');

  await chooseLength(page, 256, 6);
  expect(await errorOf(page, '#factor-n')).toContain('from 1 to 255');
  expect(await errorOf(page, '#factor-q')).toContain('prime');
  expect(await facts(page, '#code-facts')).toEqual({});
});

test('a burst as long as the code allows is sent and corrected, though it has more than t errors', async () => {
  const page = await open('explore');
  await chooseLength(page, 23);
  expect(await facts(page, '#code-facts')).toMatchObject({ 'Dimension k': '12', 'Longest burst': '5' });
  await page.click('#word-send-burst');
  expect(await outcome(page)).toBe('5 errors: corrected.');
  await page.uncheck('#word-burst');
  expect(await outcome(page)).toContain('misled');
});

test('flipped symbols are corrected, detected or miscorrected, as their number decides', async () => {
  const page = await open('explore');
  await chooseLength(page, 7);
  await page.fill('#word-message', '1011');
  await page.click('#word-reset');
  expect([await word(page, 'received'), await word(page, 'syndrome')]).toEqual(['1001011', '000']);

  await flip(page, 4);
  expect([await word(page, 'syndrome'), await word(page, 'decoded')]).toEqual(['011', '1001011']);
  expect(await outcome(page)).toBe('1 error: corrected.');
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('Symbol 4 is 1');
  await flip(page, 0);
  expect(await outcome(page)).toContain('misled');

  await factorBox(page, 'x + 1').check();
  await settled(page);
  await flip(page, 0);
  expect(await outcome(page)).toContain('2 errors: detected');
  expect(await word(page, 'decoded')).toBe('');
});

test('the encoder steps tick by tick, and the Meggitt circuit puts out the corrected word', async () => {
  const page = await open('explore');
  await chooseLength(page, 7);
  await page.fill('#word-message', '1011');
  const state = () => facts(page, '#circuit-facts');
  for (const [i, { register }] of encoderCircuit(hamming(3)).run([1, 1, 0, 1]).ticks.entries()) {
    await page.click('#circuit-step');
    expect(await state()).toMatchObject({ Cells: register.join(''), 'Out so far': '1101001'.slice(0, i + 1) });
    expect(await page.textContent('#circuit-drawing svg')).toContain(`after tick ${i + 1}`);
  }
  await page.click('#circuit-back');
  expect((await state())['Out so far']).toBe('110100');

  await page.getByRole('radio', { name: 'Meggitt decoder' }).check();
  expect((await state())['Still to go in']).toBe('1100001');
  await page.locator('#circuit-tick').fill('7');
  expect(await state()).toMatchObject({ Cells: await word(page, 'syndrome'), 'Out so far': '–' });
  await page.locator('#circuit-tick').fill('12');
  await page.click('#circuit-play');
  await page.getByText('Tick 14 of 14').waitFor();
  expect(await state()).toMatchObject({ Cells: '000', 'Out so far': '1101001' });
  expect(await texts(page, '#circuit-play')).toEqual(['Play']);
});

test('a symbol that the decoder got wrong has the colour of an error, not of a repair', async () => {
  const page = await open('explore');
  await chooseLength(page, 7);
  const colours = async (selector) => {
    await settled(page);
    return page.locator(selector).evaluateAll((all) => all.map((each) => getComputedStyle(each).backgroundColor));
  };
  const [green, red] = [(await colours('#word-decoded > *'))[3], (await colours('#word-received > *'))[3]];
  expect(green).not.toBe(red);

  await flip(page, 0);
  const [sent, decoded] = [await word(page, 'codeword'), await word(page, 'decoded')];
  const shown = await colours('#word-decoded > *');
  expect(decoded).not.toBe(sent);
  expect(shown).not.toContain(green);
  expect(shown.map((colour) => colour === red)).toEqual([...decoded].map((symbol, i) => symbol !== sent[i]));
});

test.each(['Encoder', 'Meggitt decoder'])('on a phone the %s is whole, and near its full size', async (name) => {
  const page = await open('explore', { viewport: { width: 390, height: 844 } });
  await page.getByRole('radio', { name }).check();
  await settled(page);
  const [frame, drawing] = [page.locator('#circuit-drawing'), page.locator('#circuit-drawing svg')];
  const [outer, inner] = [await frame.boundingBox(), await drawing.boundingBox()];
  const margins = [
    inner.x - outer.x,
    inner.y - outer.y,
    outer.x + outer.width - inner.x - inner.width,
    outer.y + outer.height - inner.y - inner.height,
  ];
  expect(Math.min(...margins)).toBeGreaterThan(-1);
  expect(await frame.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  expect(Math.max(inner.width, inner.height) / Number(await drawing.getAttribute('width'))).toBeGreaterThan(0.9);
});
