; Nothing is injected here. This file keeps the patterns of markdown_inline from being inherited.
