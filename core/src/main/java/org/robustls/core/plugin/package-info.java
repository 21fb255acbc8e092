/** Specs, typed parameters, and the catalogues that turn a spec into a plugin. */
package org.robustls.core.plugin;
