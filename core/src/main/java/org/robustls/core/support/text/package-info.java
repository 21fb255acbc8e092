/** Numbers, tables and suggestions as text, Markdown and LaTeX. */
package org.robustls.core.support.text;
