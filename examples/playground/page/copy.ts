import { byId } from "./dom.js";

/** Makes the button with this id copy a text. */
export function offerCopy(id: string, text: string): void {
  const button = byId(id);
  button.textContent = "Copy";
  button.onclick = async () => {
    button.textContent = await navigator.clipboard.writeText(text).then(
      () => "Copied",
      () => "The browser refused",
    );
  };
}
