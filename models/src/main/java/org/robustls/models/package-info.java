/** Fitting a table as a statistician would: standard errors, saved models and prediction. */
package org.robustls.models;
