import type { JSX } from "preact";
import { Icon } from "../../common/icon.tsx";

interface ZoomButtonsProps {
  onZoom(steps: number): void;
  onFit(): void;
  fitLabel: string;
}

export function ZoomButtons({ onZoom, onFit, fitLabel }: ZoomButtonsProps): JSX.Element {
  return (
    <div class="zoom-buttons">
      <button type="button" class="button square" aria-label="Zoom in" title="Zoom in" onClick={() => onZoom(1)}>
        <Icon name="plus" />
      </button>
      <button type="button" class="button square" aria-label="Zoom out" title="Zoom out" onClick={() => onZoom(-1)}>
        <Icon name="minus" />
      </button>
      <button type="button" class="button square" aria-label={fitLabel} title={fitLabel} onClick={onFit}>
        <Icon name="expand" />
      </button>
    </div>
  );
}
