import { z } from 'zod';
import { machineTimeZone, parseTimeZone } from '../../util/time-zone.js';
import { parsedBy } from '../fields.js';

export const schedules = z
  .object({
    timeZone: parsedBy(parseTimeZone)
      .optional()
      .describe("The time zone of new schedules that name none, such as Europe/Berlin. Without it, this machine's."),
    lateMinutes: z
      .int()
      .min(1)
      .max(30)
      .default(5)
      .describe('How late a command may still run, after the bot or the server was away. Any later, it is missed.'),
  })
  .prefault({})
  .describe('Commands that run at set times. Make them with /schedule.');

export type ScheduleSettings = z.output<typeof schedules>;

/** The time zone of anything that goes by the calendar: its own, or else that of schedules, or else this machine's. */
export function timeZoneOf({ timeZone }: Pick<ScheduleSettings, 'timeZone'>, own?: string): string {
  return parseTimeZone(own ?? timeZone ?? machineTimeZone());
}
