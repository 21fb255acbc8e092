/** Tables as people save them, and the model matrix made from their columns. */
package org.robustls.data;
