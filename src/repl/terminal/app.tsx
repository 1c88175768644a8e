import { Box, Text, useCursor, useStdin, useStdout } from 'ink';
import { useEffect, useLayoutEffect, useSyncExternalStore, type ReactElement } from 'react';
import type { Keyboard } from './editing/keyboard.js';
import type { LiveArea } from './live-area.js';

function useKeys(keyboard: Keyboard): void {
  const { stdin } = useStdin();
  useEffect(() => {
    const feed = (chunk: string | Buffer): void => keyboard.feed(chunk);
    stdin.on('data', feed);
    return () => void stdin.off('data', feed);
  }, [stdin, keyboard]);
}

function Hint({ left, right }: { left: string; right?: string }): ReactElement {
  return (
    <Box justifyContent="space-between" paddingRight={1}>
      <Text wrap="truncate-end">{left}</Text>
      {right && (
        <Box flexShrink={0} paddingLeft={2}>
          <Text>{right}</Text>
        </Box>
      )}
    </Box>
  );
}

/**
 * Draws the live part of the screen. The transcript is written above it and left to the terminal, which wraps,
 * scrolls and copies it as it does any text; `<Static>` would lay out every line and keep them all.
 */
export function App({ liveArea, keyboard }: { liveArea: LiveArea; keyboard: Keyboard }): ReactElement {
  const rendering = useSyncExternalStore(liveArea.subscribe, () => liveArea.rendering);
  const { write } = useStdout();
  const { rows, cursor, hint } = rendering.view;
  useKeys(keyboard);
  useCursor().setCursorPosition(cursor);
  useLayoutEffect(() => {
    if (rendering.lines !== '') write(rendering.lines);
    rendering.onDrawn();
  }, [rendering, write]);
  return (
    <Box flexDirection="column" width={rendering.width}>
      {rows.map((row, place) => (
        <Text key={place} wrap="truncate-end">
          {row || ' '}
        </Text>
      ))}
      {hint && <Hint {...hint} />}
    </Box>
  );
}
