import { describe, expect, test } from 'vitest';
import { GameInbox } from '../../../src/features/chat/game-inbox.js';
import { MutedMembers } from '../../../src/features/chat/muted-members.js';
import { SAFE_COMMAND_BYTES } from '../../../src/minecraft/command.js';
import { useWorld } from '../../support/in-process.js';

function wire(context) {
  const [server] = context.servers.all;
  const preferences = { audienceOn: () => 'everyone' };
  const mutes = new MutedMembers(context);
  const chat = new GameInbox({ ...context, server, preferences, mutes, datapack: context.datapackOf(server) });
  context.parts.add({ services: [chat], routines: [{ name: 'chat' }] });
  return { chat };
}

describe.each([
  { version: '1.21.1', flavour: 'vanilla' },
  { version: '1.21.11', flavour: 'paper' },
])('$flavour $version', (game) => {
  const world = useWorld({ games: [game], wire });
  let players = 0;

  /** What a new player goes on to see. */
  async function watch() {
    const { name } = await world.join(`Player${players++}`);
    const { chat } = world.game.player(name);
    const before = chat.length;
    return () =>
      world.game
        .player(name)
        .chat.slice(before)
        .flatMap((text) => text.split('\n'))
        .filter((line) => !line.includes('/trigger menu'));
  }
  const show = (lines, origin?) => new Promise((resolve) => world.bot.chat.show(lines, resolve, origin));
  const once = (fate) => {
    let left = 1;
    world.game.interceptRcon((command) => (command.includes('tellraw') && left-- > 0 ? fate : undefined));
  };

  test.each(['run-and-close', 'drop'])('lines show once, as typed, when their command meets %s', async (fate) => {
    const seen = await watch();
    const lines = [`"},{"selector":"@a"} 'x' \\n $(x)  🎉`, 'two', 'three'];
    once(fate);
    await Promise.all([show(lines), show(['four'])]);
    expect(seen()).toEqual([...lines, 'four']);
  });

  test('so does a line that takes several commands', async () => {
    const seen = await watch();
    const line = Array.from({ length: 400 }, (_, number) => `語${number}`).join(' ');
    once('run-and-close');
    await show([line]);
    expect(seen().join(' ')).toBe(line);
    const sent = world.game.rconCommands.filter((command) => command.includes('語'));
    expect(Math.max(...sent.map((command) => Buffer.byteLength(command)))).toBeLessThanOrEqual(SAFE_COMMAND_BYTES);
  });

  test('a new bot shows only what the old one had not, however the lines were grouped', async () => {
    const seen = await watch();
    const send = (ids, perhapsShown) =>
      Promise.all(ids.map((id) => show([`line ${id}`], { messageId: BigInt(id), perhapsShown })));
    await send([1, 2, 3], false);
    await world.restartBot();
    await send([2, 3, 4, 5], true);
    expect(seen()).toEqual(['line 1', 'line 2', 'line 3', 'line 4', 'line 5']);
  });

  test('the pack forgets a number only after a thousand more', async () => {
    const seen = await watch();
    const timesShownAfter = async (others) => {
      await show(Array(others).fill('x'));
      world.game.command('function enderpost:chat/forget');
      await show(['kept'], { messageId: 99n, perhapsShown: true });
      return seen().filter((line) => line === 'kept').length;
    };
    expect([await timesShownAfter(1), await timesShownAfter(1000), await timesShownAfter(1000)]).toEqual([1, 1, 2]);
  });
});

describe('without the pack', () => {
  const world = useWorld({ config: { items: { installDatapack: false } }, wire });

  test('a line is one bare tellraw', async () => {
    const show = (line) => new Promise((resolve) => world.bot.chat.show([line], resolve));
    await show('one');
    await show('two');
    const sent = world.game.rconCommands.filter((command) => /tellraw|enderpost:chat/.test(command));
    expect(sent).toEqual(['tellraw @a "one"', 'tellraw @a "two"']);
  });
});
