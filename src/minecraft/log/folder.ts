import { createReadStream, readSync, statSync, watch } from 'node:fs';
import { open, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { unlessMissing } from '../local-files.js';

export interface FileState {
  /** Differs between two files that exist at once, like an inode. Empty where that cannot be known. */
  identity: string;
  size: number;
}

/** An open `latest.log`. It stays the same file when it is renamed or deleted. */
export interface OpenLog extends FileState {
  /** When it was made, as an inode can be used again. Some file systems give a time that changes, or 0. */
  born: number;
  /** Empty at the end of the file. The bytes are valid until the next read. */
  read(offset: number): Promise<Buffer>;
  close(): Promise<void>;
}

/** All that the follower needs from a server's `logs` folder, wherever that is. */
export interface LogFolder {
  /** Undefined while there is no `latest.log`. */
  openLatest(): Promise<OpenLog | undefined>;
  statLatest(): Promise<FileState | undefined>;
  list(): Promise<string[]>;
  /** A file's bytes, as they are stored. */
  stream(name: string): NodeJS.ReadableStream;
  /** Returns the function that ends the watch, or undefined when changes cannot be watched now. */
  watch(onChange: () => void): (() => void) | undefined;
}

const READ_BYTES = 256 * 1024;
const YIELD_AFTER_BYTES = 4096;

export function localLogFolder(folder: string): LogFolder {
  const latest = join(folder, 'latest.log');
  return {
    async openLatest() {
      const handle = await unlessMissing(open(latest));
      if (!handle) return undefined;
      const { ino, size, birthtimeMs } = await handle.stat();
      const buffer = Buffer.allocUnsafe(READ_BYTES);
      return {
        identity: String(ino),
        size,
        born: birthtimeMs,
        async read(offset) {
          // What was just written is in memory, so the thread pool would only delay it. A flood must still yield.
          const length = readSync(handle.fd, buffer, 0, READ_BYTES, offset);
          if (length > YIELD_AFTER_BYTES) await nextTurn();
          return buffer.subarray(0, length);
        },
        close: () => handle.close(),
      };
    },

    async statLatest() {
      // This follows each read, and waking the thread pool would hold up the post of the line that was read.
      const stats = await unlessMissing(Promise.resolve().then(() => statSync(latest)));
      return stats && { identity: String(stats.ino), size: stats.size };
    },

    list: async () => (await unlessMissing(readdir(folder))) ?? [],
    stream: (name) => createReadStream(join(folder, name)),

    watch(onChange) {
      try {
        const watcher = watch(folder, (_event, name) => {
          if (name === null || name === 'latest.log') onChange();
        });
        watcher.on('error', () => watcher.close());
        return () => watcher.close();
      } catch {
        // The folder is not there yet, or its file system cannot be watched. The follower also polls.
        return undefined;
      }
    },
  };
}
