/**
 * The key as shortcuts name it, on any layout: a letter is in lower case, and one of another alphabet is the Latin
 * letter on the same key. Ctrl, Alt and Meta give none, but AltGr may have been needed to type the character.
 */
export function shortcutOf(event: KeyboardEvent): string {
  const { key, code, ctrlKey, metaKey, altKey } = event;
  const isCharacter = key.length === 1;
  if (isCharacter && event.getModifierState("AltGraph")) return key;
  if (ctrlKey || metaKey || altKey) return "";
  if (!isCharacter) return key;
  return (key > "~" && code.startsWith("Key") ? code.slice(3) : key).toLowerCase();
}
