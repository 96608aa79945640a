#!/bin/sh
# The commands of docs/classroom.md, through an sshd of our own on the loopback address. Paths lead
# into a scratch folder, and the student is whoever runs the test, so the machine is not changed.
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
mkdir "$scratch/home" "$scratch/sshd_config.d"
USER=$(id -un)
PATH=${FCIDC%/*}:$PATH

# Like Debian's, with keys only.
cat >"$scratch/sshd_config" <<END
Include $scratch/sshd_config.d/*.conf
ListenAddress 127.0.0.1
HostKey $scratch/host_key
AuthorizedKeysFile $scratch/key.pub
PidFile none
StrictModes no
AuthenticationMethods publickey
AcceptEnv LANG
SetEnv HOME=$scratch/home XDG_STATE_HOME=$scratch/home
END

# block N: the page's Nth block of commands.
block() {
    awk -v wanted="$1" '/^```/ { fences++; next } fences == 2 * wanted - 1' "$page" |
        sed "s|/usr/local/bin/fcidc|'$FCIDC'|; s|/srv/|$scratch/|; s|/etc/ssh/|$scratch/|
            s|-g student|-g $(id -g)|; s|User student|User $USER|"
}

# shellcheck disable=SC2317 # the page's commands call it
sudo() {
    case $1 in
    useradd) add_account "$@" ;;
    passwd) ;;
    sshd) check_configuration ;;
    systemctl) restart_server ;;
    *) "$@" ;;
    esac
}

# To password files in the scratch folder, where useradd can do that.
add_account() {
    useradd=$(PATH=$PATH:/usr/sbin command -v useradd) || return 0
    "$useradd" --help | grep -q -- --prefix || return 0
    shift
    mkdir "$scratch/etc"
    touch "$scratch/etc/passwd" "$scratch/etc/group"
    "$useradd" --prefix "$scratch" "$@"
    grep -q '^student:.*:/bin/sh$' "$scratch/etc/passwd" || fail "no account was made"
    grep -q '^student:' "$scratch/etc/group" || fail "no group was made"
}

stop_server() {
    [ -z "$server" ] || kill "$server" 2>/dev/null || true
    server=
}

check_configuration() {
    if ! complaint=$("$sshd" -t -f "$scratch/sshd_config" 2>&1); then
        case $complaint in
        *[Pp]'rivilege separation'*) skip "sshd cannot run here: $complaint" ;;
        *) fail "$complaint" ;;
        esac
    fi
}

# On the first port that is free.
restart_server() {
    stop_server
    for port in $(seq $((20000 + $$ % 10000)) $((20020 + $$ % 10000))); do
        : >"$scratch/sshd.log"
        "$sshd" -D -f "$scratch/sshd_config" -p "$port" -E "$scratch/sshd.log" &
        server=$!
        eventually grep -Eq 'Server listening|Cannot bind' "$scratch/sshd.log" || break
        if grep -q 'Server listening' "$scratch/sshd.log"; then
            echo "[127.0.0.1]:$port $(cat "$scratch/host_key.pub")" >"$scratch/known_hosts"
            ssh="ssh -F /dev/null -p $port -i $scratch/key -o IdentitiesOnly=yes \
                -o IdentityAgent=none -o BatchMode=yes -o SendEnv=LANG \
                -o UserKnownHostsFile=$scratch/known_hosts"
            return
        fi
    done
    fail "sshd did not start: $(cat "$scratch/sshd.log")"
}

quit() {
    for name; do
        press "$name" q
        await "$name" 'ended with 0'
    done
}

echo "two terminals are enough"
open_terminal first "$(block 1)"
open_terminal second "$(block 2)"
await second '═ 1/[0-9]+ '
await first '1 following'
quit second first

echo "the set-up gives the socket to its owner and one group"
eval "$(block 3)" >/dev/null
open_terminal early "TERM=xterm-kitty LANG=C.UTF-8 $ssh 127.0.0.1" 100 30
await early 'Waiting for the teacher'
open_terminal teacher "$(block 4)"
await early 'Following the teacher'
await teacher '1 following'
[ -n "$(find "$scratch/fcidc" -prune -perm 2710)" ] || fail "the folder has another mode"
[ -n "$(find "$scratch/fcidc/class" -perm 660)" ] || fail "the socket has another mode"

echo "each student sees the teacher's state, in their own size and locale"
press teacher ':set k 5' Enter
open_terminal plain "unset LANG; TERM=vt100 $ssh 127.0.0.1"
open_terminal large "TERM=screen LANG=C.UTF-8 $ssh 127.0.0.1" 200 55
await early 'k=5 .* ✓ valid'
await plain 'k=5 .* \+ valid'
await large '\[1 Setup\].*2 Matrix ─'
await teacher '3 following'

echo "a student steps out, and rejoins"
press plain ':set t 3' Enter
await plain 'k=5 +t=3'
press teacher ':set k 6' Enter
await early 'k=6 +t=1'
await plain 'k=5 +t=3'
press plain J
await plain 'k=6 +t=1'

echo "the class answers, and sees the tally"
printf 'words 0011 0101\nask distance\n| How far apart?\n' >"$scratch/quiz"
press teacher ':open quiz' Enter
for student in early plain; do
    await "$student" 'Press a to answer'
done
press early a 2 Enter
press plain a 9 Enter
await teacher '3 following, 2 answered'
press teacher G
await large '█ +✓ 1 of 2 had it'
await early 'The answer is 2. ✓ 1 of 2 had it. ✗ 1 said “9”'
await plain 'The answer is 2. \+ 1 of 2 had it. x 1 said "9"'

echo "students outlast the teacher, and q leaves"
quit teacher
await large 'The teacher has left'
open_terminal back "$(block 4) -k 7"
for student in early plain large; do
    await "$student" 'k=7'
    quit "$student"
done
await back ' 0 following'
quit back

sed 's/ --follow .*//' "$scratch/sshd_config.d/fcidc.conf" >"$scratch/alone"
mv "$scratch/alone" "$scratch/sshd_config.d/fcidc.conf"
restart_server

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
