# Tables 1 to 5 of Audibert and Catoni (2011). Tables 3 and 4 run twice: with the Gaussian V of the
# paper's text, and with the uniform V that centres the noise and is closer to its figures.
name: paper
seed: 1
replications: 1000
baseline: ols
estimators: [ols, minmax]
published: true
scenarios:
  - {label: table-1, noise: "mixture:p=0.005,rho=0.1", n: 200, design: ["inc:d=1", "inc:d=2", "hcc:d=2", "ts:d=2"]}
  - {label: table-1, noise: "mixture:p=0.005,rho=0.1", n: 1000, design: ["inc:d=2", "inc:d=10", "hcc:d=10", "ts:d=10"]}
  - {label: table-1, noise: "mixture:p=0.005,rho=0.1", n: 2000, design: ["inc:d=2", "hcc:d=2", "ts:d=2", "inc:d=10", "hcc:d=10", "ts:d=10"]}
  - {label: table-2, noise: "mixture:p=0.005,rho=0.4", n: 200, design: ["inc:d=1", "inc:d=2", "hcc:d=2", "ts:d=2"]}
  - {label: table-2, noise: "mixture:p=0.005,rho=0.4", n: 1000, design: ["inc:d=2", "inc:d=10", "hcc:d=10", "ts:d=10"]}
  - {label: table-2, noise: "mixture:p=0.005,rho=0.4", n: 2000, design: ["inc:d=2", "hcc:d=2", "ts:d=2", "inc:d=10", "hcc:d=10", "ts:d=10"]}
  - {label: table-3, noise: "heavy-tailed:base=uniform", n: 200, design: ["inc:d=1", "inc:d=2", "hcc:d=2", "ts:d=2"]}
  - {label: table-3, noise: "heavy-tailed:base=uniform", n: 1000, design: ["inc:d=2", "inc:d=10", "hcc:d=10", "ts:d=10"]}
  - {label: table-3, noise: "heavy-tailed:base=uniform", n: 2000, design: ["inc:d=2", "hcc:d=2", "ts:d=2", "inc:d=10", "hcc:d=10", "ts:d=10"]}
  - {label: table-3-gaussian-base, noise: "heavy-tailed:base=gaussian", n: 200, design: ["inc:d=1", "inc:d=2", "hcc:d=2", "ts:d=2"]}
  - {label: table-3-gaussian-base, noise: "heavy-tailed:base=gaussian", n: 1000, design: ["inc:d=2", "inc:d=10", "hcc:d=10", "ts:d=10"]}
  - {label: table-3-gaussian-base, noise: "heavy-tailed:base=gaussian", n: 2000, design: ["inc:d=2", "hcc:d=2", "ts:d=2", "inc:d=10", "hcc:d=10", "ts:d=10"]}
  - {label: table-4, noise: "asymmetric:base=uniform", n: 200, design: ["inc:d=1", "inc:d=2", "hcc:d=2", "ts:d=2"]}
  - {label: table-4, noise: "asymmetric:base=uniform", n: 1000, design: ["inc:d=2", "inc:d=10", "hcc:d=10", "ts:d=10"]}
  - {label: table-4, noise: "asymmetric:base=uniform", n: 2000, design: ["inc:d=2", "hcc:d=2", "ts:d=2", "inc:d=10", "hcc:d=10", "ts:d=10"]}
  - {label: table-4-gaussian-base, noise: "asymmetric:base=gaussian", n: 200, design: ["inc:d=1", "inc:d=2", "hcc:d=2", "ts:d=2"]}
  - {label: table-4-gaussian-base, noise: "asymmetric:base=gaussian", n: 1000, design: ["inc:d=2", "inc:d=10", "hcc:d=10", "ts:d=10"]}
  - {label: table-4-gaussian-base, noise: "asymmetric:base=gaussian", n: 2000, design: ["inc:d=2", "hcc:d=2", "ts:d=2", "inc:d=10", "hcc:d=10", "ts:d=10"]}
  - {label: table-5, noise: "gaussian", n: 200, design: ["inc:d=1", "inc:d=2", "hcc:d=2", "ts:d=2"]}
  - {label: table-5, noise: "gaussian", n: 1000, design: ["inc:d=2", "inc:d=10", "hcc:d=10", "ts:d=10"]}
  - {label: table-5, noise: "gaussian", n: 2000, design: ["inc:d=2", "hcc:d=2", "ts:d=2", "inc:d=10", "hcc:d=10", "ts:d=10"]}
