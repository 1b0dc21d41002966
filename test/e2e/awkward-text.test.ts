import { parse } from 'discord-markdown-parser';
import { pino } from 'pino';
import { beforeAll, describe, expect, test } from 'vitest';
import { appParts } from '../../scripts/docs/generated-files.js';
import { Audit } from '../../src/features/audit/audit.js';
import { systemClock } from '../../src/util/clock.js';
import { FAULT } from '../../src/util/fault.js';
import { formOf, openForm } from '../support/forms.js';
import { freePort } from '../support/free-port.js';
import { usePlayground } from '../support/playground.js';
import { filledIn, registeredLeaves, takesText } from '../support/registered-commands.js';

/** Each is short enough for a nickname. Those marked `exact: false` hold something that may be dropped. */
const TEXTS = [
  { kind: 'markdown', text: '**b** `c` ||d|| [e](f) _g_' },
  { kind: 'mentions', text: '@everyone <@&1> <#2>' },
  { kind: 'colour codes and tags', text: '&cred &#ff0000x <red>y' },
  { kind: 'selectors', text: '@a @e[type=pig]' },
  { kind: 'quotes and backslashes', text: `"}],'{ \\" \\n \\` },
  { kind: 'placeholders', text: '$& $(a) {player} %uuid%' },
  { kind: 'a formula', text: '=1+1,"x"' },
  { kind: 'HTML', text: '"><b id=x>&lt;' },
  { kind: 'section signs', text: '§cred §kx', exact: false },
  { kind: 'line breaks', text: 'a\n# b\r\nop Alex', exact: false },
  { kind: 'NUL', text: 'a\0b', exact: false },
  { kind: 'half a character', text: 'a\ud83cb', exact: false },
];

const VOUCHERS = `card:
  name: Card
  commands: ['[message] {words}', 'scoreboard players reset {words}', 'tell {player} {words}']
  conversations: { ask: { steps: [{ id: words, question: Words?, type: text }] } }`;

const { actions } = await appParts();
const port = await freePort();
const play = usePlayground({
  version: '1.21.5',
  files: { 'vouchers/card.yml': VOUCHERS },
  prepare: ({ discord }) => discord.guild.addChannel('applications'),
  config: ({ discord }) => ({
    applications: { channel: discord.channel('applications').id, required: false, questions: [{ ask: 'Why?' }] },
    mail: { sendsPerMinute: 60 },
    features: { market: true, mail: true, shop: true },
    servers: { main: { consoleChannel: discord.channel('console').id } },
    chat: { webhookPostsPerMinute: 1000 },
    groups: { staff: { players: ['Steve'], permissions: ['radio.*'] } },
    whitelist: { web: { enabled: true, port, requestsPerMinute: 30 } },
  }),
});

const run = (member, command, options = {}) => play.as(member).run(command, { options });
const steve = () => play.game.player('Steve');

/** What Discord would show, in runs: each is marked with the formatting, mention or link that it is inside. */
function runsOf(source: string) {
  const flatten = (nodes, marks) =>
    nodes.flatMap(({ type, content }) => {
      if (Array.isArray(content)) return flatten(content, [...marks, type]);
      if (type === 'br' || type === 'newline') return { text: '\n', marks };
      return { text: content ?? `<${type}>`, marks: type === 'text' ? marks : [...marks, type] };
    });
  // These two only look like mentions. Whether they notify anyone is checked apart.
  const parsed = flatten(parse(source.replace(/@(everyone|here)/g, '\\@$1'), 'extended'), []);
  return parsed.map(({ text, marks }) => ({ text, style: marks.join() }));
}

/** The runs from `Q1` to `Q2`, which the tests put around the text. */
function between(runs) {
  const characters = runs.flatMap(({ text, style }) => text.split('').map((character) => ({ character, style })));
  const whole = characters.map(({ character }) => character).join('');
  const [start, end] = [whole.indexOf('Q1'), whole.indexOf('Q2', whole.indexOf('Q1'))];
  expect(start >= 0 && end > start, `the text is in: ${whole}`).toBe(true);
  const styles = new Set(characters.slice(start, end + 2).map(({ style }) => style));
  return { text: whole.slice(start + 2, end), styles: styles.size };
}

function inDiscord(shown) {
  expect(shown.pinged).toEqual([]);
  return between(runsOf(shown.text));
}

async function inGame() {
  await expect.poll(() => steve().chat.join('\n')).toContain('Q2');
  const spans = steve().screen.flatMap((shown) => shown.spans);
  return between(
    spans.map(({ text, color, bold, obfuscated, click }) => ({
      text,
      style: [color, bold, obfuscated, click?.value].map(String).join(),
    })),
  );
}

const posted = async (channel) => inDiscord(await channel.waitFor('Q2'));

let applicants = 0;

/** `act` returns each place where the text came out. A place that cannot carry some texts says which it `takes`. */
const PLACES = [
  {
    place: 'game chat',
    takes: ({ exact = true }) => exact,
    async act(text, { chat }) {
      play.game.type('Alex', text);
      return [await posted(chat)];
    },
  },
  {
    place: 'an emote',
    takes: ({ exact = true }) => exact,
    async act(text, { chat }) {
      play.game.type('Alex', `/me ${text}`);
      return [await posted(chat)];
    },
  },
  {
    place: "a weapon's name in a death message",
    takes: ({ exact = true }) => exact,
    async act(text, { chat }) {
      play.game.die('Alex', `was slain by Steve using [${text}]`);
      play.game.respawn('Alex');
      return [await posted(chat)];
    },
  },
  {
    place: 'Discord chat',
    // Here Discord's own markup is meant, and is carried over.
    takes: ({ kind }) => !['markdown', 'mentions', 'quotes and backslashes', 'line breaks'].includes(kind),
    async act(text) {
      play.as('alex').say('chat', text);
      return [await inGame()];
    },
  },
  {
    place: 'a nickname',
    async act(text) {
      play.as('alex').setNickname(text);
      play.as('alex').say('chat', 'hello');
      const shown = await inGame();
      play.as('alex').setNickname(null);
      return [shown];
    },
  },
  {
    place: 'the name of a member who is replied to',
    async act(text) {
      play.as('alex').setNickname(text);
      const replyTo = play.as('alex').say('chat', 'hello');
      await inGame();
      steve().screen.length = 0;
      play.as('admin').say('chat', 'hi', { replyTo });
      const shown = await inGame();
      play.as('alex').setNickname(null);
      return [shown];
    },
  },
  {
    place: "a file's name",
    takes: ({ kind }) => !['line breaks', 'half a character'].includes(kind),
    async act(name) {
      play.as('alex').say('chat', '', { files: [{ name, data: Buffer.from('x') }] });
      return [await inGame()];
    },
  },
  {
    place: "a role's name",
    takes: ({ kind }) => kind !== 'line breaks',
    async act(name) {
      play.as('alex').say('chat', `<@&${play.discord.guild.addRole(name).id}>`);
      return [await inGame()];
    },
  },
  {
    place: 'a whisper',
    takes: ({ kind }) => kind !== 'line breaks',
    async act(message) {
      await run('alex', '/msg player:Steve', { message });
      return [await inGame()];
    },
  },
  {
    place: 'a broadcast',
    takes: ({ kind }) => kind !== 'line breaks',
    async act(message, { chat, log }) {
      await run('admin', '/broadcast', { message });
      return [await inGame(), await posted(chat), await posted(log)];
    },
  },
  {
    place: 'the radio',
    async act(message, { log }) {
      await run('admin', '/radio', { message });
      return [await inGame(), await posted(log)];
    },
  },
  {
    place: "an item's name",
    takes: ({ kind }) => kind !== 'half a character',
    async act(text, { log }) {
      const quoted = text.replace(/[^\w ]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
      play.game.command(`give Steve stick[custom_name="${quoted}"]`);
      const before = steve().held.toString();
      const replies = [
        await run('steve', '/inventory'),
        await run('steve', '/vault deposit'),
        await run('steve', '/vault open'),
      ];
      play.game.type('Steve', '/trigger vault');
      const shown = [await inGame(), await posted(log)];
      replies.push(await run('steve', '/vault withdraw item:stick'));
      expect(steve().held.toString()).toBe(before);
      await log.waitFor(/withdrew/i);
      return [...shown, ...replies.map(inDiscord)];
    },
  },
  {
    place: "a vault's name",
    async act(nickname) {
      const replies = [await run('steve', '/vault nickname vault:1', { nickname }), await run('steve', '/vault info')];
      play.game.type('Steve', '/trigger vault');
      const shown = await inGame();
      await run('steve', '/vault nickname vault:1');
      return [shown, ...replies.map(inDiscord)];
    },
  },
  {
    place: 'a search',
    act: async (query) => [inDiscord(await run('steve', '/vault search', { query }))],
  },
  {
    place: 'the search form',
    async act(query) {
      const form = await openForm(await run('steve', '/vault open'), 'Search');
      return [inDiscord(await form.submit({ query }))];
    },
  },
  {
    place: "the market's search",
    async act(query) {
      const form = await openForm(await run('steve', '/market browse'), 'Search');
      return [await run('steve', '/market search', { query }), await form.submit({ query })].map(inDiscord);
    },
  },
  {
    place: 'a note in the mail',
    async act(note) {
      await run('alex', '/mail send player:Steve', { note });
      const { id } = await play.db.mail.findFirstOrThrow({ orderBy: { id: 'desc' } });
      const opened = await run('steve', `/mail open mail:${id}`);
      await run('alex', `/mail recall mail:${id}`);
      return [inDiscord(opened)];
    },
  },
  {
    place: 'an application, and the reason for denying it',
    async act(text) {
      const name = `Applicant${++applicants}`;
      play.mojang.register(name);
      const member = play.discord.addMember(name.toLowerCase());
      await (await formOf(member.run('/apply'))).submit({ name, 'Why?': text });
      const card = await play.channel('applications').waitFor(`Application: ${name}`);
      await (await formOf(play.as('admin').click(card, 'Deny'))).submit({ Reason: text });
      return [inDiscord(card), await posted(member.dms)];
    },
  },
  {
    place: 'an answer',
    async act(answer) {
      await run('admin', '/voucheradmin give player:Steve type:card as:account');
      const form = await openForm(await run('steve', '/voucher redeem type:card'), 'Answer');
      await form.submit({ answer });
      await expect.poll(() => steve().chat.join('\n')).toContain('whispers');
      const sent = (start) => play.game.rconCommands.findLast((line) => line.startsWith(start));
      // A message keeps its spaces, and anywhere else the answer is one word.
      expect(sent('tell ')).toMatch(/^tell Steve ([^\s@&§"]| )+$/);
      expect(sent('scoreboard players reset Q1')).toMatch(/^scoreboard players reset [^\s@&§"]+Q2$/);
      return [await inGame()];
    },
  },
  {
    place: 'a reason',
    async act(reason, { log }) {
      await run('admin', '/ban player:Notch', { reason });
      const shown = await posted(log);
      // The game would expand a selector in a reason.
      expect(play.game.rconCommands.findLast((line) => line.startsWith('ban '))).toMatch(
        /^ban Notch Q1((?!@[aenprs])[^§\n])*Q2$/,
      );
      await run('admin', '/unban player:Notch');
      return [shown];
    },
  },
  {
    place: 'the web form',
    async act(username) {
      const body = new URLSearchParams({ username });
      const page = await (await fetch(`http://127.0.0.1:${port}/`, { method: 'POST', body })).text();
      const echoes = page.match(/Q1[^]*?Q2/g);
      for (const echo of echoes) expect(echo).not.toMatch(/[<>"']|&(?!#)/);
      const decoded = echoes.map((echo) => echo.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)));
      return decoded.map((text) => between([{ text }]));
    },
  },
];

beforeAll(() => void play.mojang.register('Notch'));

describe.each(PLACES)('in $place', ({ act, takes = () => true }) => {
  test.each(TEXTS.filter(takes))('$kind stays text', async ({ text, exact = true }) => {
    await expect.poll(() => play.db.auditEntry.count({ where: { posted: false } })).toBe(0);
    steve().screen.length = 0;
    steve().slots.clear();
    const channels = { chat: play.channel('chat').fromNow(), log: play.channel('log').fromNow() };
    for (const shown of await act(`Q1${text}Q2`, channels)) {
      expect(shown).toEqual({ text: exact ? text : expect.any(String), styles: 1 });
    }
    expect(steve().chat.join()).not.toContain('§');
  });
});

test('no line of a message from Discord can pass for a line of its own', async () => {
  steve().screen.length = 0;
  play.as('alex').say('chat', 'Q1\n<Steve> hi\rQ2');
  await inGame();
  expect(
    steve()
      .chat.join('\n')
      .split(/[\r\n]/),
  ).toEqual(['Q1', '<Steve> hi', 'Q2'].map((line) => `[Discord] <alex> ${line}`));
});

test("no player's words can leave the code block of the console channel", async () => {
  const feed = play.channel('console').fromNow();
  play.game.type('Alex', 'Q3``` @everyone **b** ```Q4');
  const shown = await feed.waitFor('Q4');
  expect(shown.pinged).toEqual([]);
  expect(
    parse(shown.text, 'extended')
      .filter(({ type }) => type !== 'br')
      .map(({ type }) => type),
  ).toEqual(['codeBlock']);
});

test('every form is among the places above', () => {
  const forms = actions.filter(({ opensForm }) => opensForm).map(({ id }) => id);
  // The first two are one search form, for players and for staff. So are the two of applying.
  expect(forms).toEqual([
    'vault.ask',
    'va.ask',
    'voucher.form',
    'apply.start',
    'apply.edit',
    'application.reason',
    'market.ask',
  ]);
});

test('an item whose name RCON cannot carry is left with its player', async () => {
  steve().slots.clear();
  play.game.command(String.raw`give Steve stick[custom_name="a\ud83cb"]`);
  const before = steve().held.toString();
  expect((await run('steve', '/vault deposit')).text).toMatch(/^⚠️/);
  expect(steve().held.toString()).toBe(before);
});

test('an audit entry is kept, whatever its text holds', async () => {
  const event = { action: 'test', actor: { name: 'a\0' }, summary: 'b\0\ud83c 🎉' };
  await new Audit(play.db, systemClock, pino({ level: 'silent' })).record(play.db, event);
  await play.channel('log').waitFor('**a**: b 🎉');
});

test('a formula stays text in the CSV file', async () => {
  await run('admin', '/eco give player:Alex amount:5');
  play.game.leave('Alex');
  await expect.poll(async () => (await run('steve', '/list')).text).not.toContain('Alex');
  // With Floodgate's prefix set to "=", a player can have such a name.
  await expect
    .poll(async () => {
      await play.db.player.updateMany({ where: { nameKey: 'alex' }, data: { name: '=A1' } });
      return (await run('admin', '/eco history')).files[0].data.toString();
    })
    .toContain(`,"'=A1",5,`);
  play.game.join('Alex');
});

describe.each([
  ['formatting', '**Q1** <@&1> @everyone @a "\\'],
  ['what Postgres cannot store', 'a\0b\ud83c'],
])('given %s', (_, text) => {
  const KNOWN = { amount: '1', type: 'card', crate: 'treasure', ore: 'iron', item: 'stone', time: '4:00' };
  /** These are console commands by design. */
  const isCommand = ({ name }) => name === 'command';

  test('no text option of any command, and no suggestion for one, fails or formats it', async () => {
    for (const leaf of registeredLeaves(play.discord.commands)) {
      for (const option of leaf.options.filter((candidate) => takesText(candidate) && !isCommand(candidate))) {
        const { options, files } = filledIn(leaf, { ...KNOWN, command: 'list' });
        const given = { files, options: { ...options, [option.name]: text.slice(0, option.max_length) } };
        const reply = await play.as('admin').run(leaf.path, given);
        const where = `${leaf.path} ${option.name}`;
        expect.soft(reply.text, where).not.toContain(FAULT);
        expect.soft(reply.pinged, where).toEqual([]);
        const shown = runsOf(reply.text)
          .map((part) => part.text)
          .join('');
        if (/Q1/.test(shown)) expect.soft(shown, where).toContain('**Q1**');
        if (option.autocomplete) await play.as('admin').autocomplete(leaf.path, { options: { [option.name]: text } });
      }
    }
  });
});
