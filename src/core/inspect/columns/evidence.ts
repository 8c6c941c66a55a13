import { excerpt } from '../../base/phrases';
import { classify, KIND_MASK, tagOf, Trait } from '../../values/kind';
import { cleanText } from '../../values/text';
import { withoutMarks } from '../../values/typed-cell';

/** The cells of a column that are written alike. */
export interface Form {
  /** Their kind and traits. */
  found: number;
  /** Their currency or time zone, or nothing. */
  tag: string;
  count: number;
  /** The first of them. */
  example: string;
}

/** For each column, its forms in the order of the file. Blocks gather it alone, and it adds up in order. */
export type Evidence = Form[][];

export function emptyEvidence(width: number): Evidence {
  return Array.from({ length: width }, () => []);
}

export function findForm(forms: readonly Form[], found: number, tag: string): Form | undefined {
  for (let at = 0; at < forms.length; at++) {
    const form = forms[at]!;
    if (form.found === found && form.tag === tag) return form;
  }
  return undefined;
}

/** Adds one cell, and returns its kind. */
export function observe(evidence: Evidence, column: number, cell: string): number {
  const text = cleanText(cell);
  const found = classify(text) | (text === cell ? 0 : Trait.trimmed);
  const tag = found & Trait.tagged ? tagOf(text) : '';
  const forms = evidence[column]!;
  const form = findForm(forms, found, tag);
  if (form) form.count++;
  else forms.push({ found, tag, count: 1, example: excerpt(withoutMarks(text)) });
  return found & KIND_MASK;
}

export function addEvidence(total: Evidence, part: Evidence): void {
  part.forEach((forms, column) => {
    for (const form of forms) {
      const known = findForm(total[column]!, form.found, form.tag);
      if (known) known.count += form.count;
      else total[column]!.push({ ...form });
    }
  });
}

/** Some of a column's cells, to count and to narrow down. */
export class Cells {
  readonly count: number;

  constructor(readonly forms: readonly Form[] = []) {
    this.count = forms.reduce((sum, { count }) => sum + count, 0);
  }

  /** The first of them in the file. */
  get example(): string | undefined {
    return this.forms[0]?.example;
  }

  /** Their currencies or zones, the commonest first. */
  get tags(): string[] {
    const tags = new Set(this.forms.map(({ tag }) => tag).filter((tag) => tag !== ''));
    return [...tags].sort((a, b) => this.tagged(b).count - this.tagged(a).count);
  }

  where(test: (form: Form) => boolean): Cells {
    return new Cells(this.forms.filter(test));
  }

  of(...kinds: number[]): Cells {
    return this.where(({ found }) => kinds.includes(found & KIND_MASK));
  }

  except(...kinds: number[]): Cells {
    return this.where(({ found }) => !kinds.includes(found & KIND_MASK));
  }

  /** Those with any of the traits. */
  with(traits: number): Cells {
    return this.where(({ found }) => (found & traits) !== 0);
  }

  without(traits: number): Cells {
    return this.where(({ found }) => (found & traits) === 0);
  }

  tagged(tag: string): Cells {
    return this.where((form) => form.tag === tag);
  }

  has(traits: number): boolean {
    return this.forms.some(({ found }) => (found & traits) !== 0);
  }

  /** Whether there are any, and they are at least this part of the others. */
  makeUp(part: number, whole: Cells): boolean {
    return this.count > 0 && this.count >= part * whole.count;
  }
}
