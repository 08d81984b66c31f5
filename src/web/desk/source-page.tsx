// The page of a PDF that a row was read from.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "../kit/button.tsx";
import { useAnswer } from "../kit/use-answer.ts";
import type { PagePicture, PageRequest } from "../worker/pair/pdf-pictures.ts";

/** In pixels: twice the width at which it is shown, so that small type stays sharp. */
const WIDTH = 1280;

interface SourcePageProps {
  readonly first: number;
  /** The paragraph to point out. */
  readonly words: string;
  readonly draw: (request: PageRequest) => Promise<PagePicture>;
}

export function SourcePage({ first, words, draw }: SourcePageProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [page, setPage] = useState(first);
  const { value, problem } = useAnswer(() => draw({ page, width: WIDTH, words }), [page, words]);
  useLayoutEffect(() => {
    if (!canvas.current || !value) return;
    const { picture } = value;
    Object.assign(canvas.current, { width: picture.width, height: picture.height });
    canvas.current.getContext("2d")?.drawImage(picture, 0, 0);
    canvas.current.nextElementSibling?.scrollIntoView({ block: "center", inline: "center" });
  }, [value]);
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
        {problem ? (
          <p class="empty">このページは表示できません。</p>
        ) : (
          <div class="picture">
            <canvas ref={canvas} />
            <span class={value?.line ? "pointer" : undefined} style={{ top: `${100 * (value?.line ?? 0)}%` }} />
          </div>
        )}
      </section>
    </div>
  );
}
