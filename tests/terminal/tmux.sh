# shellcheck shell=sh
# For tests that use tmux as their terminal. Its servers, and the home folder, are in $scratch.

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

skip() {
    echo "$*"
    exit 77
}

command -v tmux >/dev/null || skip "tmux is not installed"

scratch=$(mktemp -d /tmp/fcidc-test-XXXXXX) # short enough for a socket
export HOME="$scratch" XDG_STATE_HOME="$scratch" TMUX_TMPDIR="$scratch"
export LC_ALL=C.UTF-8 SHELL=/bin/sh
unset TMUX NO_COLOR

clean_up() {
    for socket in "$scratch"/tmux-*/*; do
        tmux -S "$socket" kill-server 2>/dev/null || true
    done
    rm -rf "$scratch"
}
trap clean_up EXIT
trap 'exit 1' HUP INT TERM

# open_terminal NAME COMMAND [WIDTH HEIGHT]: it stays open after the command, and shows its status.
open_terminal() {
    tmux -f /dev/null new-session -d -s "$1" -x "${3:-80}" -y "${4:-24}" -c "$scratch" \
        "unset TMUX; $2; echo \"ended with \$?\"; exec cat"
}

# press NAME KEY...
press() {
    tmux send-keys -t "$@"
}

screen_of() {
    tmux capture-pane -p -t "$1"
}

# shows NAME PATTERN
shows() {
    screen_of "$1" | grep -Eq -- "$2"
}

# eventually COMMAND...: succeeds as soon as the command does, or fails after a minute or more.
eventually() {
    tries=3000
    until "$@"; do
        [ $((tries -= 1)) -gt 0 ] || return 1
        sleep 0.02
    done
}

# await NAME PATTERN
await() {
    eventually shows "$@" || fail "never saw '$2' on:
$(screen_of "$1")"
}
