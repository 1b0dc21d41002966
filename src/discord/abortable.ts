/**
 * Runs one request under a signal of its own, which follows a lasting one. discord.js never takes its listener off a
 * signal, so a lasting one would keep every request that was ever made in memory.
 */
export async function abortable<T>(lasting: AbortSignal, request: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const own = new AbortController();
  const abort = (): void => own.abort();
  if (lasting.aborted) abort();
  lasting.addEventListener('abort', abort);
  try {
    return await request(own.signal);
  } finally {
    lasting.removeEventListener('abort', abort);
  }
}
