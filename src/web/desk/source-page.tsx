// The page of a PDF that a row was read from.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "../kit/button.tsx";
import { useAnswer } from "../kit/use-answer.ts";

/** In pixels: twice the width of the pane, so that small type stays sharp. */
const WIDTH = 1040;

interface SourcePageProps {
  readonly first: number;
  readonly draw: (page: number, width: number) => Promise<ImageBitmap>;
}

export function SourcePage({ first, draw }: SourcePageProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [page, setPage] = useState(first);
  const { value: picture, problem } = useAnswer(() => draw(page, WIDTH), [page]);
  useLayoutEffect(() => {
    if (!canvas.current || !picture) return;
    Object.assign(canvas.current, { width: picture.width, height: picture.height });
    canvas.current.getContext("2d")?.drawImage(picture, 0, 0);
  }, [picture]);
  return (
    <div class="source-page">
      <div class="bar">
        <h3>元の PDF　{page} ページ</h3>
        <span class="spacer" />
        <Button look="quiet" icon="left" label="前のページ" disabled={page === 1} onClick={() => setPage(page - 1)} />
        <Button look="quiet" icon="right" label="次のページ" disabled={!!problem} onClick={() => setPage(page + 1)} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and so must be reached by the keyboard */}
      <section class="contents" aria-label="元の PDF" tabIndex={0}>
        {problem ? <p class="empty">このページは表示できません。</p> : <canvas ref={canvas} />}
      </section>
    </div>
  );
}
