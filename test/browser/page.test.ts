import { once } from 'node:events';
import { Client, MessageFlags } from 'discord.js';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serve } from '../../playground/web/server.js';
import { useBrowser } from '../support/browser.js';
import { usePlayground } from '../support/playground.js';

// A few lines of discord.js take the bot's place here, to show the page every kind of control.
const play = usePlayground({ ownProcess: true, startBot: false });
const browser = useBrowser();
const PIXEL = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==', 'base64');
const row = (component) => ({ type: 1, components: [component] });
let client;
let web;

function answer(interaction) {
  if (interaction.isAutocomplete()) return interaction.respond([{ name: 'Diamond', value: 'diamond' }]);
  if (interaction.isChatInputCommand()) {
    return interaction.reply({
      flags: MessageFlags.Ephemeral,
      content: `Wrap the ${interaction.options.getString('item')}?`,
      files: [{ name: 'gift.gif', attachment: PIXEL }],
      components: [
        row({ type: 3, custom_id: 'paper', placeholder: 'Paper', options: [{ label: 'Red', value: 'red' }] }),
      ],
    });
  }
  if (interaction.isStringSelectMenu()) {
    const button = { type: 2, style: 1, custom_id: 'note', label: `Note on ${interaction.values[0]}` };
    return interaction.update({ components: [row(button)] });
  }
  if (interaction.isButton()) {
    const input = { type: 18, label: 'Your note', component: { type: 4, custom_id: 'text', style: 2 } };
    return interaction.showModal({ custom_id: 'send', title: 'Note', components: [input] });
  }
  return interaction.reply({ embeds: [{ description: `Sent: ${interaction.fields.getTextInputValue('text')}` }] });
}

beforeAll(async () => {
  client = new Client({ intents: ['Guilds'], rest: { api: play.discord.apiUrl } }).on('interactionCreate', answer);
  await Promise.all([once(client, 'clientReady'), client.login(play.discord.token)]);
  const item = { type: 3, name: 'item', description: 'What to give', required: true, autocomplete: true };
  await client.application.commands.set([{ name: 'gift', description: 'Give something', options: [item] }]);
  web = await serve(play, 0);
});

afterAll(() => Promise.all([client?.destroy(), web?.close()]));

test('suggestions, a menu, a button and a modal make one conversation', async () => {
  const page = await browser.open(web.url);
  const box = page.getByLabel('Discord message');
  await box.fill('/gi');
  await page.getByRole('option', { name: '/gift' }).waitFor();
  await box.press('Tab');
  await page.getByRole('option', { name: 'Diamond' }).click();
  await box.press('Enter');
  await page.getByText('Wrap the diamond?').waitFor();
  await expect.poll(() => page.getByAltText('gift.gif').evaluate((image) => image.naturalWidth)).toBe(1);

  await page.getByLabel('Paper').selectOption('Red');
  await page.getByRole('button', { name: 'Note on red' }).click();
  await page.getByLabel('Your note').fill('Enjoy');
  await page.getByRole('button', { name: 'Submit' }).click();
  await page.getByText('Sent: Enjoy').waitFor();

  await page.locator('#members').getByText('alex').click();
  await page.getByText('Wrap the diamond?').waitFor({ state: 'detached' });
  expect(await page.getByText('Sent: Enjoy').count()).toBe(1);
});

test('a refusal is shown', async () => {
  const page = await browser.open(web.url);
  await page.getByLabel('Discord message').fill('/nothing');
  await page.keyboard.press('Enter');
  await expect.poll(() => page.getByRole('alert').allTextContents()).toEqual([expect.stringContaining('no /nothing')]);
});

test('what people type stays text on both sides', async () => {
  const hostile = '<img src=x onerror=alert(1)>';
  play.as('alex').say('chat', `${hostile} **bold** \\*plain\\*`);
  play.game.type('Alex', hostile);
  const page = await browser.open(web.url);
  await page.locator('#messages').getByText(`${hostile} bold *plain*`).waitFor();
  await page.locator('#chat').getByText(hostile).waitFor();
  expect(await page.locator('img[src=x]').count()).toBe(0);
});

test('game chat has colours, tooltips and clicks', async () => {
  const events = 'click_event:{action:"run_command",command:"/list"},hover_event:{action:"show_text",value:"Who?"}';
  play.game.command(`tellraw Steve {text:"[Players]",color:"gold",${events}}`);
  const page = await browser.open(web.url);
  const link = page.getByTitle('Who?');
  expect(await link.evaluate((element) => getComputedStyle(element).color)).toBe('rgb(255, 170, 0)');
  await link.click();
  await page.locator('#chat').getByText('There are 2 of').waitFor();
});

test('a dialog sends what was filled in', async () => {
  const inputs = 'inputs:[{type:"text",key:"who",label:"Which list"}]';
  const action = 'action:{label:"Show",action:{type:"dynamic/run_command",template:"list $(who)"}}';
  play.game.command(`dialog show Steve {type:"notice",title:"Players",${inputs},${action}}`);
  const page = await browser.open(web.url);
  await page.getByLabel('Which list').fill('uuids');
  await page.getByRole('button', { name: 'Show' }).click();
  await page.locator('#chat').getByText(play.game.player('Alex').uuid).waitFor();
  expect(play.game.player('Steve').openDialog).toBeUndefined();
});

test('the console gives an item, and a click on its slot holds it', async () => {
  const page = await browser.open(web.url);
  await page.getByLabel('Server console').fill('item replace entity Steve hotbar.3 with diamond 5');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: '5 Diamond' }).click();
  await expect.poll(() => play.game.player('Steve').held?.id).toBe('minecraft:diamond');
});

test('a player dies, respawns, leaves and comes back', async () => {
  const page = await browser.open(web.url);
  await page.locator('#players').getByText('Alex').click();
  for (const name of ['Die', 'Respawn', 'Leave', 'Join server']) {
    await page.getByRole('button', { name, exact: true }).click();
  }
  await expect
    .poll(() => play.game.player('Steve').chat.slice(-3))
    .toEqual(['Alex died', 'Alex left the game', 'Alex joined the game']);
});
