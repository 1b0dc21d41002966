/** `{name}` or `%name%`. */
export const PLACEHOLDER = /\{([\w.:-]+)\}|%([\w.:-]+)%/g;

/** Cuts a template into its own text and its values. A placeholder with no value stays as it was written. */
export function expandTemplate<T>(template: string, values: Readonly<Record<string, T | undefined>>): (string | T)[] {
  const parts: (string | T)[] = [];
  let end = 0;
  // Not `matchAll`, which copies the pattern at each call. Every chat line passes here.
  for (let match; (match = PLACEHOLDER.exec(template));) {
    const name = match[1] ?? match[2] ?? '';
    const key = Object.hasOwn(values, name) ? name : name.toLowerCase();
    const value = Object.hasOwn(values, key) ? values[key] : undefined;
    if (value === undefined) continue;
    parts.push(template.slice(end, match.index), value);
    end = match.index + match[0].length;
  }
  return [...parts, template.slice(end)];
}

/** Fills `{name}` and `%name%` in one pass, so a value is never itself read as a template. */
export function fillTemplate(template: string, values: Readonly<Record<string, string | number | undefined>>): string {
  return expandTemplate(template, values).join('');
}
