# Koriyama, Patil, Du, Tan and Bellec, "Precise asymptotics of bagging regularized M-estimators" (2024), Figure 12.
# The published values are limits in n and in the number of subsamples.
name: subagging
replications: 100
quick: {replications: 2, vary: {size: [0.3, 0.6], df: 2}}
vary:
  df: [20, 10, 2]
  # At so small a threshold Huber's fit is that of l1, which is far quicker.
  threshold: {0.001: l1, 0.5: huber(threshold=0.5), 2: huber(threshold=2)}
  size: [0.25, 0.3, 0.4, 0.6, 1]
scenarios:
  - design: "inc:d=40,sigma=1,theta=0"
    noise: "student-t:df={df},scaled=false"
    n: 5*d
    estimators: "subagged:estimator={threshold},size={size},subsamples=100,label=Subagged Huber"
tables:
  - {title: Least excess risk at the threshold 0.001, where: {threshold: 0.001}, rows: estimator, columns: df, pool: size, pool-by: least,
     digits: 3, width: 120, published: [{df: 20, value: 0.271, se: 0}, {df: 10, value: 0.303, se: 0}, {df: 2, value: 0.533, se: 0}]}
  - {title: Least excess risk, rows: estimator, columns: df, pool: [size, threshold], pool-by: least,
     digits: 3, width: 120, published: [{df: 20, value: 0.271, se: 0}, {df: 10, value: 0.301, se: 0}, {df: 2, value: 0.528, se: 0}]}
figures:
  - {title: Excess risk under t(2) noise, kind: heat, where: {df: 2}, x: size, rows: threshold, width: 110, labels: {size: share of the rows in a subsample}}
