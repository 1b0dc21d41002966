import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { freePort } from '../support/free-port.js';
import { usePlayground } from '../support/playground.js';
import { namesOn } from '../support/whitelist.js';

const port = await freePort();
const url = `http://127.0.0.1:${port}/`;
const browser = useBrowser();
const play = usePlayground({
  ownProcess: true,
  verified: false,
  config: { servers: { main: { name: 'Oak & <Birch>' } }, whitelist: { web: { enabled: true, port } } },
});

async function submit(page, name) {
  await page.getByLabel('Minecraft name').fill(name);
  await page.getByRole('button', { name: 'Whitelist me' }).click();
}

test('a visitor corrects a typo and is whitelisted', async () => {
  const page = await browser.open(url);
  expect(await page.getByRole('heading').textContent()).toBe('Join Oak & <Birch>');
  await submit(page, 'Stevve');
  expect(await page.getByRole('alert').textContent()).toContain('No Minecraft Java account is called Stevve');
  await submit(page, 'steve');
  expect(await page.getByRole('status').textContent()).toContain('Steve is now on the whitelist');
  expect(namesOn(play.game)).toEqual(['Steve']);
});

test('what is typed stays text', async () => {
  const page = await browser.open(url);
  const typed = '"><img src=x><b>bold</b>';
  await submit(page, typed);
  expect(await page.getByRole('alert').textContent()).toContain(typed);
  expect(await page.getByLabel('Minecraft name').inputValue()).toBe(typed);
  expect(await page.locator('img, b').count()).toBe(0);
});
