#!/bin/sh
# From the first screen to the cross-block alignment that breaks greedy-type1, in ten keys or fewer.
set -eu
# shellcheck source=tmux.sh
. "$FCIDC_SOURCE/tests/terminal/tmux.sh"

open_terminal main "'$FCIDC'"
await main 'See the loss'
press main Escape
await main 'arrows choose +Enter build it'
press main Up Up Up
await main 'greedy-type1 +r=2 +✗ invalid'
press main Enter
await main 'e end'
press main e
await main 'Invalid, with r = 2'
await main 'Enter shows'
press main Enter
await main '\[4 Align\]'
await main 'A +0001│01'
await main 'B +0010│10'
await main 'cross-block loss +2'
await main '╲ +◆ +╲'
await main 'can arrive as 00010'
press main q
await main 'ended with 0'
