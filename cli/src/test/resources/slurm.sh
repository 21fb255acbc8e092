#!/bin/sh
# Runs a command beside a Slurm of one node, and waits for its jobs. Call it in new network and UTS namespaces, so that the daemons have only a loopback.
set -eu
ip link set lo up
# Slurm resolves names with AI_ADDRCONFIG, for which 127.0.0.1 alone is no address.
ip address add 127.0.0.2/8 dev lo
hostname localhost
state=$(mktemp -d)
chmod 755 "$state"
trap 'kill $daemons || true; wait; rm -rf "$state"' EXIT
export SLURM_CONF="$state/slurm.conf"
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$state/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0
ReturnToService=2
StateSaveLocation=$state
SlurmdSpoolDir=$state/spool
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 State=UNKNOWN
PartitionName=all Nodes=ALL Default=YES State=UP
CONF
head -c 64 /dev/urandom >"$state/key"
chmod 600 "$state/key"
munged -F --force --key-file="$state/key" --socket="$state/munge.socket" --pid-file="$state/munged.pid" --seed-file="$state/seed" 2>munged.log &
daemons=$!
sleep 1
slurmctld -D 2>slurmctld.log &
daemons="$daemons $!"
slurmd -D 2>slurmd.log &
daemons="$daemons $!"
for _ in $(seq 30); do sinfo -h -o %t 2>/dev/null | grep -qx idle && break || sleep 1; done

"$@"
for _ in $(seq 150); do
  jobs=$(squeue -h)
  [ -z "$jobs" ] && exit 0 || sleep 1
done
squeue >&2
exit 1
