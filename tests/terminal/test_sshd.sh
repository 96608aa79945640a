#!/bin/sh
# The commands of docs/classroom.md, through an sshd of our own on the loopback address. Paths lead
# into a throwaway root, and the student is whoever runs the test, so the machine is not changed.
set -eu
# shellcheck source=tmux.sh
. "$FCIDC_SOURCE/tests/terminal/tmux.sh"

sshd=$(PATH=$PATH:/usr/sbin:/usr/local/sbin command -v sshd) || skip "sshd is not installed"
client=$(command -v ssh) || skip "ssh is not installed"
page=$FCIDC_SOURCE/docs/classroom.md
server=
trap 'stop_server; clean_up' EXIT

ssh-keygen -q -t ed25519 -N '' -f "$scratch/host_key"
ssh-keygen -q -t ed25519 -N '' -f "$scratch/key"
root=$scratch/root
settings=$root/etc/ssh/sshd_config.d/fcidc.conf
mkdir -p "$scratch/home" "$scratch/bin" "${settings%/*}"
USER=$(id -un)
PATH=$root/usr/local/bin:$scratch/bin:$PATH

# Whatever host ssh is given, it reaches our sshd. bootstrap can install no package.
printf '#!/bin/sh\nexec "%s" -F "%s" "$@"\n' "$client" "$scratch/ssh_config" >"$scratch/bin/ssh"
printf '#!/bin/sh\nexit 1\n' | tee "$scratch/bin/sudo" >"$scratch/bin/apt-get"
chmod +x "$scratch"/bin/*

# A clone in which make finds the program up to date, so that it is not compiled a second time.
mkdir -p "$scratch/clone/build-bootstrap"
cp "$FCIDC_SOURCE/bootstrap" "$scratch/clone"
cp "$FCIDC" "$scratch/clone/build-bootstrap/fcidc"
touch "$scratch/clone/configure" "$scratch/clone/build-bootstrap/Makefile"

# Like Debian's, with keys only.
cat >"$scratch/sshd_config" <<END
Include $root/etc/ssh/sshd_config.d/*.conf
ListenAddress 127.0.0.1
HostKey $scratch/host_key
AuthorizedKeysFile $scratch/key.pub
PidFile none
StrictModes no
AuthenticationMethods publickey
AcceptEnv LANG
SetEnv HOME=$scratch/home XDG_STATE_HOME=$scratch/home
END

# block HEADING [N]: the Nth block of commands under that heading of the page.
block() {
    awk -v heading="## $1" -v wanted="${2:-1}" '/^## / { inside = $0 == heading }
        inside && /^```/ { fences++; next } inside && fences == 2 * wanted - 1' "$page" |
        sed -E "s# /(usr|srv|etc)/# $root/\\1/#g
            s|-g student|-g $(id -g)|; s|User student|User $USER|; s|student@|$USER@|"
}

# shellcheck disable=SC2317 # the page's commands call it
sudo() {
    case $1 in
    apt-get) [ "$*" = 'apt-get install openssh-server' ] || fail "the test lacks: $*" ;;
    useradd) add_account "$@" ;;
    passwd) ;;
    sshd) check_configuration ;;
    systemctl) restart_server ;;
    install | tee)
        for word; do
            case $word in "$root"/*) ;; /*) fail "$word is outside the root" ;; esac
        done
        "$@"
        ;;
    *) fail "the test has no stand-in for: $*" ;;
    esac
}

# To password files under the root, where useradd can do that.
add_account() {
    useradd=$(PATH=$PATH:/usr/sbin command -v useradd) || return 0
    "$useradd" --help | grep -q -- --prefix || return 0
    shift
    touch "$root/etc/passwd" "$root/etc/group"
    "$useradd" --prefix "$root" "$@"
    grep -q '^student:.*:/bin/sh$' "$root/etc/passwd" || fail "no account was made"
    grep -q '^student:' "$root/etc/group" || fail "no group was made"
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
            printf '%s\n' 'HostName 127.0.0.1' "Port $port" "IdentityFile $scratch/key" \
                'IdentitiesOnly yes' 'IdentityAgent none' 'BatchMode yes' 'SendEnv LANG' \
                "UserKnownHostsFile $scratch/known_hosts" >"$scratch/ssh_config"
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

echo "the program is installed for every account, and needs the clone no more"
commands=$(block 'Set up a server' 1)
(
    cd "$scratch/clone"
    unset MAKEFLAGS
    umask 077
    eval "$commands"
)
rm -r "$scratch/clone"
[ "$(command -v fcidc)" = "$root/usr/local/bin/fcidc" ] || fail "fcidc was not installed"
[ -z "$(find "$root/usr" ! -perm -005)" ] || fail "another account cannot run it"

echo "two terminals are enough"
open_terminal first "$(block 'Try it in two terminals' 1)"
open_terminal second "$(block 'Try it in two terminals' 2)"
await second '═ 1/[0-9]+ '
await first '1 following'
quit second first

echo "the set-up gives the socket to its owner and one group"
eval "$(block 'Set up a server' 2)" >/dev/null
login=$(block 'Set up a server' 3)
open_terminal early "TERM=xterm-kitty LANG=C.UTF-8 $login" 100 30
await early 'Waiting for the teacher'
open_terminal teacher "$(block Teach)"
await early 'Following the teacher'
await teacher '1 following'
[ -n "$(find "$root/srv/fcidc" -prune -perm 2710)" ] || fail "the folder has another mode"
[ -n "$(find "$root/srv/fcidc/class" -perm 660)" ] || fail "the socket has another mode"

echo "a second presenter is told which process has the socket"
open_terminal rival "$(block Teach)" 200 24
await rival 'in use by .*still running'
[ "$(uname)" != Linux ] || await rival 'in use by process [0-9]+ \(fcidc\)'

echo "each student sees the teacher's state, in their own size and locale"
press teacher ':set k 5' Enter
open_terminal plain "unset LANG; TERM=vt100 $login"
open_terminal large "TERM=screen LANG=C.UTF-8 $login" 200 55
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
    await "$student" 'Type your answer'
done
press early 2 Enter
press plain 9 Enter
await teacher '3 following, 2 answered'
press teacher G
await large '█ +✓ 1 of 2 had it'
await early 'The answer is 2. ✓ 1 of 2 had it. ✗ 1 said “9”'
await plain 'The answer is 2. \+ 1 of 2 had it. x 1 said "9"'

echo "students outlast the teacher, and q leaves"
quit teacher
await large 'The teacher has left'
open_terminal back "$(block Teach) -k 7"
for student in early plain large; do
    await "$student" 'k=7'
    quit "$student"
done
await back ' 0 following'
quit back

sed 's/ --follow .*//' "$settings" >"$scratch/alone"
mv "$scratch/alone" "$settings"
restart_server

echo "a guest explores, on a terminal that the server does not know"
open_terminal guest "TERM=xterm-unheard-of $login"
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
# shellcheck disable=SC2029 # the path is meant to be expanded here
ssh server "touch $scratch/home/touched" </dev/null >"$scratch/reply"
grep -q 'k=4' "$scratch/reply" || fail "no screen: $(cat "$scratch/reply")"
if ssh -W "127.0.0.1:$port" server </dev/null >"$scratch/reply" 2>&1; then
    fail "a guest could forward a connection"
fi
grep -q 'administratively prohibited' "$scratch/reply" || fail "$(cat "$scratch/reply")"
[ -z "$(ls -A "$scratch/home")" ] || fail "a guest left $(ls -A "$scratch/home")"
