/** Whether a field, a menu or a dialog has the keys, so that the canvas must leave them alone. */
export function takesKeys(target: EventTarget | null): boolean {
  const own = "input, textarea, select, [contenteditable], [role=menu], [role=dialog], [role=grid]";
  return Boolean(
    document.querySelector("[aria-modal=true]") || (target instanceof Element && target.closest(own)),
  );
}
