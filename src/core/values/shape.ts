import { classify, Kind, KIND_MASK } from './kind';
import { cleanText } from './text';
import { readTime } from './time';

/** A cell's rough look, for judging structure before any culture is known. Each is one bit. */
export const Shape = {
  empty: 1,
  nullWord: 2,
  number: 4,
  date: 8,
  time: 16,
  boolean: 32,
  /** A URL or an email address. */
  link: 64,
  /** One word with a digit in it. */
  code: 128,
  words: 256,
} as const;

export const BLANK_SHAPES = Shape.empty | Shape.nullWord;
/** Shapes that names of columns do not usually have. */
export const VALUE_SHAPES = Shape.number | Shape.date | Shape.time | Shape.boolean | Shape.link;

const LINK = /^(?:[a-z]{2,8}:\/\/[^\s,;|"]+|[\w.+-]{1,64}@[\w-]+\.[\w.-]+)$/i;

export function shapeOf(cell: string): number {
  const text = cleanText(cell);
  const kind = classify(text) & KIND_MASK;
  if (kind === Kind.empty) return Shape.empty;
  if (kind === Kind.nullWord) return Shape.nullWord;
  if (kind === Kind.boolean) return Shape.boolean;
  if (kind >= Kind.yearFirstDate) return Shape.date;
  if (kind === Kind.bound || kind >= Kind.code) return Shape.number;
  if (text.length > 500) return Shape.words;
  if (text.includes(':') && readTime(text) !== undefined) return Shape.time;
  if (LINK.test(text)) return Shape.link;
  return /\d/.test(text) && !/\s/.test(text) ? Shape.code : Shape.words;
}
