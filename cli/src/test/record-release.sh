#!/bin/sh
# Records what a release gave its users, for ReleaseGuardIT: its public API, plugins compiled against it,
# a saved model with its predictions, and a result folder. They are kept in the project, so that the
# guard needs no git history.
# Usage, from the project's root: cli/src/test/record-release.sh COMMIT VERSION
set -eu
out=$PWD/cli/src/test/resources/release-$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
git archive "$1" | tar -x -C "$work"
cd "$work"
./robustls --version
lib=$work/cli/target/robustls-$2/robustls-$2/lib
mkdir -p "$out" api classes
first=${out%-*}-1.0.0
cp "$first/table.csv" "$first/suite.yaml" "$out"

for jar in "$lib"/robustls-*.jar; do (cd api && jar xf "$jar" org); done
rm -r api/org/robustls/cli
find api \( -name internal -o -name seam -o -name support \) -prune -exec rm -r {} +
jar cfM "$out/api.jar" -C api .

for kind in estimator truncation loss design noise bound covariance contamination metric constraint penalty; do
  ./robustls new-plugin $kind old-$kind --out old-$kind
  javac -proc:none -cp "$lib/*" -d classes old-$kind/src/main/java/example/*.java
  cp -r old-$kind/src/main/resources/. classes
done
jar cfM "$out/plugins.jar" -C classes .

cd "$out"
"$work/robustls" fit table.csv --target y --estimator huber --categorical code --save model.json \
  --features 'poly(x,3),spline(t,4),fourier(month,1),group,code'
"$work/robustls" predict model.json table.csv >predictions.csv
rm -rf results
"$work/robustls" run suite.yaml --plugins plugins.jar --out results
rm -r results/plots results/tables results/report.html results/.lock
# The manifest names this folder; the test puts its own in.
sed "s#$out#FOLDER#" results/manifest.json >manifest.tmp && mv manifest.tmp results/manifest.json
