import type { IHeaderComp, IHeaderParams } from 'ag-grid-community';
import { formatCount } from '../../core/base/phrases';
import { TYPE_LABELS } from '../controls/choices';
import { iconElement, type IconName } from '../controls/Icon';
import type { ViewColumn } from './view-columns';

/** How many cells of a column are of each sort. */
export interface Quality {
  valid: number;
  empty: number;
  bad: number;
}

export interface HeadingFacts {
  own: ViewColumn;
  problems: number;
  /** Undefined until the empty cells are counted. */
  quality?: Quality;
  /** The sort and the filter that the column puts on the download. */
  marks: { icon: IconName; label: string }[];
  onMenu: () => void;
}

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function labelled(made: HTMLElement, label: string, role?: string): HTMLElement {
  made.title = label;
  made.setAttribute('aria-label', label);
  if (role) made.setAttribute('role', role);
  return made;
}

function qualityBar(quality: Quality): HTMLElement {
  const sorts = (['valid', 'empty', 'bad'] as const).filter((sort) => quality[sort] > 0);
  const parts = sorts.map((sort) => {
    const part = element('span', sort);
    part.style.flexGrow = String(quality[sort]);
    return part;
  });
  const label = sorts.map((sort) => `${formatCount(quality[sort])} ${sort}`).join(', ');
  return labelled(element('div', 'quality', ...parts), label || 'No cells', 'img');
}

/** A column's name, type, quality and menu button. */
export class Heading implements IHeaderComp {
  private readonly root = element('div', 'heading');
  private readonly name = element('bdi', '');
  private readonly facts = element('small', '');
  /** It outlives a refresh, or a click that straddles one would be lost. */
  private readonly button = element('button', 'quiet square', iconElement('down'));
  private bar = element('div', 'quality');

  init(params: IHeaderParams): void {
    // The heading itself has the focus, and opens the menu with Enter.
    this.button.tabIndex = -1;
    this.button.setAttribute('aria-haspopup', 'menu');
    this.root.append(this.name, this.facts, this.button, this.bar);
    this.refresh(params);
  }

  refresh(params: IHeaderParams): boolean {
    const { own, problems, quality, marks, onMenu } = params as IHeaderParams & HeadingFacts;
    this.name.textContent = this.name.title = own.name;
    this.facts.replaceChildren(
      own.type ? `${TYPE_LABELS[own.type]} ` : '',
      problems > 0 ? element('span', 'badge warning', formatCount(problems)) : '',
      ...marks.map(({ icon, label }) =>
        labelled(element('span', 'mark', iconElement(icon)), label, 'img'),
      ),
    );
    labelled(this.button, `Menu of ${own.name}`).hidden = !own.type;
    this.button.onclick = (event) => {
      event.stopPropagation();
      onMenu();
    };
    const bar = quality ? qualityBar(quality) : element('div', 'quality');
    this.bar.replaceWith(bar);
    this.bar = bar;
    return true;
  }

  getGui(): HTMLElement {
    return this.root;
  }
}
