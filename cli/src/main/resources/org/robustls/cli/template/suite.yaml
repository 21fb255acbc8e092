name: "{{name}}"
seed: 1
replications: 200
baseline: ols
estimators: [ols, minmax, huber{{#estimator}}, "{{name}}"{{/estimator}}{{#truncation}}, "minmax:psi={{name}}"{{/truncation}}{{#loss}}, "m:loss={{name}}"{{/loss}}{{#penalty}}, "penalised:penalty={{name}},strength=1"{{/penalty}}{{#constraint}}, "ols:constraint={{name}}"{{/constraint}}]
{{#bound}}
bounds: ["{{name}}"]
{{/bound}}
{{#metric}}
metrics: ["{{name}}"]
{{/metric}}
scenarios:
  - design: "{{#design}}{{name}}{{/design}}{{^design}}inc{{/design}}:d=3"
    noise: [gaussian, {{#noise}}"{{name}}"{{/noise}}{{^noise}}heavy-tailed{{/noise}}]
    n: [100, 400]
{{#contamination}}
    contamination: "{{name}}"
{{/contamination}}
