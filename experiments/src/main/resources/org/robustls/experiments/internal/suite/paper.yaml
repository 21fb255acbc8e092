# Tables 1 to 5 of Audibert and Catoni (2011). Tables 3 and 4 run twice: with the Gaussian V of the
# paper's text, and with the uniform V that centres the noise and is closer to its figures.
name: paper
seed: 1
replications: 1000
baseline: ols
estimators: [ols, minmax]
published: true  # Draws the paper's Figures 1 and 2.
tables:
  - &table
    title: "Mixture noise, ρ = 0.1 (their Table 1)"
    scenario: table-1
    published: paper-table-1.csv
    estimators: [ols, minmax]
    value: [differs, better, risk, baseline-when-differs, when-differs]
    rows: [design.name, n, d]
    columns: [metric, estimator]
    show: ci
    digits: 3
    labels: {design.name: design, inc: INC, hcc: HCC, ts: TS, ols: OLS, minmax: min-max,
             baseline-when-differs: risk of OLS when it differs from, when-differs: risk when it differs}
  - {<<: *table, title: "Mixture noise, ρ = 0.4 (their Table 2)", scenario: table-2, published: paper-table-2.csv}
  - {<<: *table, title: "Heavy-tailed noise (their Table 3)", scenario: table-3, published: paper-table-3.csv}
  - {<<: *table, title: "Asymmetric noise (their Table 4)", scenario: table-4, published: paper-table-4.csv}
  - {<<: *table, title: "Gaussian noise (their Table 5)", scenario: table-5, published: paper-table-5.csv}
  - {<<: *table, title: "Their Table 3 with a Gaussian base", scenario: table-3-gaussian-base, published: paper-table-3.csv}
  - {<<: *table, title: "Their Table 4 with a Gaussian base", scenario: table-4-gaussian-base, published: paper-table-4.csv}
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
