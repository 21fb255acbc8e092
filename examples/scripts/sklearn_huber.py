"""scikit-learn's Huber regression. Use it as python:script=sklearn_huber.py"""

from sklearn.linear_model import HuberRegressor


def fit(X, y):
    return HuberRegressor(fit_intercept=False, alpha=0, max_iter=1000).fit(X, y).coef_
