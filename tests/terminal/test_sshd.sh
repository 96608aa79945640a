#!/bin/sh
# The two set-ups of docs/classroom.md, through an sshd of our own on the loopback address.
set -eu
# shellcheck source=tmux.sh
. "$FCIDC_SOURCE/tests/terminal/tmux.sh"

sshd=$(PATH=$PATH:/usr/sbin:/usr/local/sbin command -v sshd) || skip "sshd is not installed"
command -v ssh >/dev/null || skip "ssh is not installed"
page=$FCIDC_SOURCE/docs/classroom.md
server=
trap 'stop_server; clean_up' EXIT

ssh-keygen -q -t ed25519 -N '' -f "$scratch/host_key"
ssh-keygen -q -t ed25519 -N '' -f "$scratch/key"
mkdir "$scratch/home"

# write_configuration ACCOUNT: the page's Match block, for this user and build, and with keys only.
write_configuration() {
    cat >"$scratch/sshd_config" <<END
ListenAddress 127.0.0.1
HostKey $scratch/host_key
AuthorizedKeysFile $scratch/key.pub
PidFile none
StrictModes no
AuthenticationMethods publickey
SetEnv HOME=$scratch/home XDG_STATE_HOME=$scratch/home TMUX_TMPDIR=$scratch LC_ALL=C.UTF-8
Match all
END
    sed -n "/Match User $1\$/,/\`\`\`/p" "$page" |
        sed "1d; \$d; s|/usr/local/bin/fcidc|'$FCIDC'|" >>"$scratch/sshd_config"
    grep -q ForceCommand "$scratch/sshd_config" || fail "$page has no block for $1"
}

stop_server() {
    [ -z "$server" ] || kill "$server" 2>/dev/null || true
    server=
}

# start_server ACCOUNT: on the first port that is free.
start_server() {
    write_configuration "$1"
    if ! complaint=$("$sshd" -t -f "$scratch/sshd_config" 2>&1); then
        case $complaint in
        *[Pp]'rivilege separation'*) skip "sshd cannot run here: $complaint" ;;
        *) fail "$complaint" ;;
        esac
    fi
    for port in $(seq $((20000 + $$ % 10000)) $((20020 + $$ % 10000))); do
        : >"$scratch/sshd.log"
        "$sshd" -D -f "$scratch/sshd_config" -p "$port" -E "$scratch/sshd.log" &
        server=$!
        eventually grep -Eq 'Server listening|Cannot bind' "$scratch/sshd.log" || break
        if grep -q 'Server listening' "$scratch/sshd.log"; then
            echo "[127.0.0.1]:$port $(cat "$scratch/host_key.pub")" >"$scratch/known_hosts"
            ssh="ssh -F /dev/null -p $port -i $scratch/key -o IdentitiesOnly=yes \
                -o IdentityAgent=none -o BatchMode=yes -o UserKnownHostsFile=$scratch/known_hosts"
            return
        fi
    done
    fail "sshd did not start: $(cat "$scratch/sshd.log")"
}

start_server guest

echo "a guest explores, on a terminal that the server does not know"
open_terminal guest "TERM=xterm-unheard-of $ssh 127.0.0.1"
await guest 'k=4'
press guest ':set k 6' Enter
await guest 'k=6'

echo "a guest can neither write nor read a file, nor stop the program"
echo 'set k 9' >"$scratch/private"
k=2
for command in "save $scratch/home/saved" "export screen $scratch/home/screen.txt" \
    "open $scratch/private" "load function $scratch/private"; do
    press guest ":$command" Enter
    await guest 'a guest cannot'
    press guest C-z ":set k $k" Enter
    await guest "k=$k"
    k=$((k + 1))
done

echo "hand work that is cut off leaves no file"
press guest 3 ':set r 3' Enter ':pick 101' Enter
await guest '00000 +1 +101'
press guest C-c
await guest 'ended with'

echo "another command gets fcidc, and forwarding is refused"
$ssh 127.0.0.1 "touch $scratch/home/touched" </dev/null >"$scratch/reply"
grep -q 'k=4' "$scratch/reply" || fail "no screen: $(cat "$scratch/reply")"
if $ssh -W "127.0.0.1:$port" 127.0.0.1 </dev/null >"$scratch/reply" 2>&1; then
    fail "a guest could forward a connection"
fi
grep -q 'administratively prohibited' "$scratch/reply" || fail "$(cat "$scratch/reply")"
[ -z "$(ls -A "$scratch/home")" ] || fail "a guest left $(ls -A "$scratch/home")"

echo "a watcher sees the lecture and cannot steer it"
stop_server
start_server watch
lecture=$(sed -n '/^sudo -u watch/,/```/p' "$page" | sed 's/^sudo -u watch //; $d')
open_terminal teacher "PATH='${FCIDC%/*}':\$PATH $lecture"
await teacher 'k=4'
open_terminal watcher "$ssh 127.0.0.1"
await watcher 'k=4'
press watcher ':set t 3' Enter C-b c q
press teacher ':set k 6' Enter
await watcher 'k=6 +t=1'
press watcher Enter '~' . # sent after the keys above, so they have all arrived
await watcher 'ended with'
press teacher ':set k 5' Enter
await teacher 'k=5 +t=1'
press teacher q
await teacher 'ended with 0'
