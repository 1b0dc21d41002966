import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { timeZoneOf } from '../config/sections/schedules.js';
import { parseProperties } from '../minecraft/properties.js';
import type { ReadOptions } from './source.js';

/** @param folders Those that may be the server's, the likeliest first. */
export async function readOptions(folders: string[], timeZone?: string): Promise<ReadOptions> {
  const files = await Promise.all(
    folders.map((folder) => readFile(join(folder, 'server.properties')).catch(() => undefined)),
  );
  const mainWorld = parseProperties(files.find(Boolean)).get('level-name') || 'world';
  return { timeZone: timeZoneOf({ timeZone }), mainWorld };
}
