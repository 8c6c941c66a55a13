import { Fragment, useRef } from 'react';
import {
  Header,
  I18nProvider,
  Keyboard,
  Menu,
  MenuItem as AriaItem,
  MenuSection,
  Popover,
  Separator,
  SubmenuTrigger,
  Text,
} from 'react-aria-components';
import { Icon } from '../controls/Icon';
import type { MenuGroup, MenuItem } from './menu';

/** In the window's coordinates. */
export type Anchor = Pick<DOMRect, 'left' | 'top' | 'width' | 'height'>;

interface Props {
  label: string;
  anchor: Anchor;
  groups: MenuGroup<MenuItem>[];
  /** Gets the item that was chosen, if any. */
  onClose: (item?: MenuItem) => void;
}

/** A submenu that has no room beside its menu lies over it. */
const ROOM_FOR_SUBMENUS = 560;
/** More would not fit below a heading on a laptop. Beside it, a menu can slide up. */
const MOST_ITEMS_BELOW = 14;

function Item({ item, onClose }: Pick<Props, 'onClose'> & { item: MenuItem }) {
  const { label, items, keys, isChosen } = item;
  const own = (
    <AriaItem id={label} textValue={label} onAction={items ? undefined : () => onClose(item)}>
      <Text slot="label" className="clipped">
        {label}
      </Text>
      {keys && <Keyboard>{keys}</Keyboard>}
      {(items ?? isChosen) && <Icon name={items ? 'right' : 'check'} />}
    </AriaItem>
  );
  if (!items) return own;
  const isChoice = items.some((inner) => inner.isChosen !== undefined);
  return (
    <SubmenuTrigger>
      {own}
      <Popover
        className="action-menu"
        offset={-2}
        placement={innerWidth < ROOM_FOR_SUBMENUS ? 'bottom end' : 'end top'}
      >
        <Menu
          selectionMode={isChoice ? 'single' : 'none'}
          selectedKeys={items.flatMap((inner) => (inner.isChosen ? inner.label : []))}
        >
          {items.map((inner) => (
            <Item key={inner.label} item={inner} onClose={onClose} />
          ))}
        </Menu>
      </Popover>
    </SubmenuTrigger>
  );
}

/** An open menu at a place on the screen. What opened it need not be a React element. */
export function ActionMenu({ label, anchor, groups, onClose }: Props) {
  const trigger = useRef<HTMLSpanElement>(null);
  const isTall = groups.flatMap(({ items }) => items).length > MOST_ITEMS_BELOW;
  const isBeside = isTall && innerWidth >= ROOM_FOR_SUBMENUS;
  // On a phone a tall menu has room neither beside nor below, so it hangs from the screen's top.
  const { left, width } = anchor;
  const { top, height } = isTall && !isBeside ? { top: 0, height: 0 } : anchor;
  return (
    <I18nProvider locale="en-US">
      <span ref={trigger} className="menu-anchor" style={{ left, top, width, height }} />
      <Popover
        className="action-menu"
        aria-label={label}
        triggerRef={trigger}
        placement={isBeside ? 'end top' : 'bottom start'}
        offset={2}
        containerPadding={8}
        isOpen
        onOpenChange={() => onClose()}
        onContextMenu={(event) => event.preventDefault()}
      >
        <Menu aria-label={label} autoFocus="first" shouldFocusWrap>
          {groups.map(({ title, items }, at) => (
            <Fragment key={at}>
              {at > 0 && <Separator />}
              <MenuSection>
                {title && <Header>{title}</Header>}
                {items.map((item) => (
                  <Item key={item.label} item={item} onClose={onClose} />
                ))}
              </MenuSection>
            </Fragment>
          ))}
        </Menu>
      </Popover>
    </I18nProvider>
  );
}
