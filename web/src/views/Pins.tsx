import type { VNode } from "preact";
import { setPin } from "../model/solving";
import { focusSoon, settings } from "../model/state";

export function Pins(): VNode | null {
  const { pins } = settings.value;
  if (pins.length === 0) return null;
  const unpin = (item: string, person: string): void => {
    setPin(item, person, 0);
    focusSoon(pins.length > 1 ? "option-pin" : "step-title");
  };
  return (
    <section class="row pins" id="option-pin" tabIndex={-1} aria-label="Pinned">
      <b>Pinned</b>
      {pins.map(({ item, person, copies }) => (
        <span key={`${item}\n${person}`} class="tag">
          <span>
            <bdi>{item}</bdi>
            {copies > 1 && ` ×${copies}`} → <bdi>{person}</bdi>
          </span>
          <button
            type="button"
            class="icon"
            aria-label={`Unpin ${item} from ${person}`}
            onClick={() => unpin(item, person)}
          >
            ×
          </button>
        </span>
      ))}
    </section>
  );
}
