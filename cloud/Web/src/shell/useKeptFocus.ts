import { useLayoutEffect } from "preact/hooks";

/** For a list that reorders itself: a browser takes the focus from an element that is moved, and this gives it back. */
export function useKeptFocus() {
  const focused = document.activeElement;
  useLayoutEffect(() => {
    if (focused instanceof HTMLElement && focused.isConnected && document.activeElement === document.body) {
      focused.focus({ preventScroll: true });
    }
  });
}
