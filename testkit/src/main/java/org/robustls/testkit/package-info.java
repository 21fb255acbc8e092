/** Contract checks for plugins, usable from any test framework. */
package org.robustls.testkit;
