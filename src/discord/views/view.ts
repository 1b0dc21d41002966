import type { Content } from './markdown.js';

export interface ActionCall {
  name: string;
  args: unknown[];
}

export interface Card {
  title?: string;
  description?: Content;
  fields?: { name: string; value: Content; inline?: boolean }[];
  footer?: string;
  /** The name of one of the view's files. */
  image?: string;
  colour?: number;
}

export interface Button {
  label: string;
  call: ActionCall;
  style?: 'primary' | 'success' | 'danger';
  disabled?: boolean;
}

export interface Menu {
  placeholder: string;
  call: ActionCall;
  /** At most 25. A menu without any is left out. */
  choices: { label: string; value: string; description?: string }[];
}

/** A message. Text that is too long for Discord is attached whole, and labels are shortened to fit. */
export interface View {
  text?: Content;
  card?: Card;
  /** At most five: each is up to five buttons, or one menu. */
  rows?: (Button[] | Menu)[];
  files?: { name: string; data: Buffer }[];
}

/** A modal. Only a handler that declares `opensForm` may return one. */
export interface Form {
  title: string;
  call: ActionCall;
  /** At most five. */
  inputs: Input[];
}

export interface Input {
  id: string;
  label: string;
  hint?: string;
  minLength?: number;
  maxLength?: number;
  optional?: boolean;
  /** A box of several lines. */
  long?: boolean;
  /** What it holds at first. */
  value?: string;
}

export type Reply = Content | View | Form;
