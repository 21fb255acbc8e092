# Needs R with robustbase, and Python with scikit-learn.
name: scripts
replications: 200
estimators:
  - ols
  - mm
  - huber
  - {name: r, script: lmrob.R, label: lmrob}
  - {name: python, script: sklearn_huber.py, label: scikit-learn Huber}
scenarios:
  - {design: "independent:d=3", noise: [gaussian, "student-t:df=2"], n: 200}
