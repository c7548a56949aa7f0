# Runs a solver, and ends it with all that it started.
# Arguments: the file for standard error; `alone` if the solver is known to start nothing; its command line.
exec 2>>"$1" 3<&0 4>&2 5>&1
company=$2 doomed=
shift 2

# Stops these processes and their descendants, so that none can start another unseen.
doom() {
  for id; do
    case "$$ $doomed " in "$id "* | *" $id "*) continue ;; esac
    kill -STOP "$id" || continue
    doomed="$doomed $id"
    for list in /proc/"$id"/task/*/children; do
      children=
      read -r children <"$list"
      doom $children
    done
  done
}

# An orphan is known by its session, or by writing to the solver's output or error stream.
doom_orphans() {
  for stat in $(command -p grep -lsE "\) . [0-9]+ [0-9]+ $$ [^)]*\$" /proc/[0-9]*/stat); do
    stat=${stat%/stat}
    doom "${stat#/proc/}"
  done
  for process in /proc/[0-9]*; do
    if [ "$process/fd/2" -ef /proc/$$/fd/4 ] || [ "$process/fd/1" -ef /proc/$$/fd/5 ]; then
      doom "${process#/proc/}"
    fi
  done
}

finish() {
  trap '' TERM INT HUP
  exec 2>/dev/null
  doom "$@"
  [ "$company" = alone ] || doom_orphans
  kill -KILL $doomed
  wait
  kill -KILL -$$
  exit
}

trap 'finish $!' TERM INT HUP
echo $$
"$@" <&3 3<&- 4>&- 5>&- &
exec 0<&- 3<&-
wait $!
printf '\nexit status %s\n' $? >&2
finish
