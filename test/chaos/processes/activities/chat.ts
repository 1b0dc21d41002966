import { occurrences } from '../census.js';
import { NEW_SESSION } from '../site.js';
import type { Activity, Cast } from './all.js';

/**
 * Numbered lines, each of which must show on the other side of its own server's bridge, and in the game only once.
 * A crash of the game ends every session and takes back the pack's numbers, so a line in the next is counted apart.
 */
function numberedLines(side: 'discord' | 'game') {
  const written: { line: string; site; at: number; wasShown?: boolean }[] = [];
  return {
    next(site) {
      const line = `for ${side} ${written.length}!`;
      written.push({ line, site, at: Date.now() });
      return line;
    },
    count(sites, shownOn: (site) => string, tally) {
      const pattern = new RegExp(`for ${side} \\d+!`, 'g');
      const sessionsOn = (site) => shownOn(site).split(NEW_SESSION);
      const shown = new Map(sites.map((site) => [site, sessionsOn(site).map((text) => occurrences(text, pattern))]));
      for (const entry of written) {
        const { line, site, at } = entry;
        const bySession = shown.get(site).map((counts) => counts.get(line) ?? 0);
        const times = Math.max(...bySession);
        entry.wasShown ||= times > 0;
        if (side === 'game' && !entry.wasShown && site.silences.outlasted(at)) {
          tally.did('chat lines dropped after a minute without their server', 1);
          continue;
        }
        tally.expect(`The chat line "${line}" on ${site.id}`, times, 1, side === 'game' ? 1 : Infinity);
        if (times > 1) tally.repeated[side]++;
        if (bySession.filter(Boolean).length > 1) tally.did('chat lines shown before a game crash and after it', 1);
      }
      tally.did(`chat lines to ${side === 'game' ? 'the game' : 'Discord'}`, written.length);
    },
  };
}

export function chatToDiscord({ stage }: Cast): Activity {
  const lines = numberedLines('discord');
  return {
    name: 'chat to Discord',
    weight: 6,
    act({ inGame, site, name, random }) {
      for (let left = inGame ? random.int(1, 3) : 0; left > 0; left--) site.game.type(name, lines.next(site));
    },
    count: (_census, tally) => lines.count(stage.sites, (site) => stage.play.channel(site.channels.chat).text, tally),
  };
}

export function chatToGame({ stage }: Cast): Activity {
  const lines = numberedLines('game');
  return {
    name: 'chat to the game',
    weight: 6,
    act({ member, random }) {
      const site = random.pick(stage.sites);
      site.readChat();
      for (let left = random.int(1, 3); left > 0; left--) member.say(site.channels.chat, lines.next(site));
    },
    count: (_census, tally) => lines.count(stage.sites, (site) => site.readChat().join('\n'), tally),
  };
}
