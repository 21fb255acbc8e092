#!/bin/sh
# A standalone Spark master with two one-core workers, on loopback, from the jars that Maven fetched.
#   spark/cluster.sh start [PORT]   prints the master's URL
#   spark/cluster.sh stop
#   spark/cluster.sh submit ARGS    is spark-submit
# ROBUSTLS_CLUSTER names the folder for its logs and process ids.
set -eu
root=$(CDPATH= cd -- "$(dirname "$0")/.." && pwd -P)
. "$root/.mvn/build.sh"
export SPARK_HOME="${ROBUSTLS_CLUSTER:-$root/spark/target/cluster}" SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

prepare() {
  [ -d "$root/spark/target/lib" ] || build_if_stale spark
  mkdir -p "$SPARK_HOME"
  ln -sfn "$root/spark/target/lib" "$SPARK_HOME/jars"
}

daemon() {
  name=$1
  shift
  nohup "$java" "@$root/spark/jvm.options" -Xmx512m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Dspark.master.rest.enabled=false \
    -cp "$SPARK_HOME/jars/*" "$@" --host 127.0.0.1 --webui-port 0 </dev/null >"$SPARK_HOME/$name.log" 2>&1 &
  echo $! >"$SPARK_HOME/$name.pid"
}

await() {
  for _ in $(seq 300); do
    grep -q "$2" "$SPARK_HOME/$1.log" 2>/dev/null && return
    sleep 0.3
  done
  stop
  echo "The Spark $1 did not start; see $SPARK_HOME/$1.log" >&2
  exit 1
}

# A stale id may belong to another program by now.
running() {
  for file in "$SPARK_HOME"/*.pid; do
    [ -e "$file" ] && ps -ww -o args= -p "$(cat "$file")" | grep -qF "$SPARK_HOME/jars" && cat "$file"
  done
  return 0
}

stop() {
  for pid in $(running); do kill "$pid"; done
  rm -f "$SPARK_HOME"/*.pid
}

case ${1:-} in
  start)
    [ -z "$(running)" ] || { echo "A cluster is running already; stop it first." >&2; exit 2; }
    prepare
    rm -f "$SPARK_HOME"/*.log
    daemon master org.apache.spark.deploy.master.Master --port "${2:-7077}"
    await master "Starting Spark master at"
    url=$(grep -o 'spark://127.0.0.1:[0-9]*' "$SPARK_HOME/master.log" | head -n 1)
    for worker in worker1 worker2; do
      daemon $worker org.apache.spark.deploy.worker.Worker "$url" --cores 1 --memory 1g --work-dir "$SPARK_HOME/$worker"
    done
    for worker in worker1 worker2; do await $worker "Successfully registered"; done
    echo "$url"
    ;;
  stop) stop ;;
  submit)
    shift
    prepare
    exec "$java" "@$root/spark/jvm.options" -cp "$SPARK_HOME/jars/*" org.apache.spark.deploy.SparkSubmit "$@"
    ;;
  *) echo "usage: spark/cluster.sh start [PORT] | stop | submit ARGS" >&2; exit 2 ;;
esac
