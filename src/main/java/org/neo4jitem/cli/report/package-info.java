/** The report: one page that holds a result and draws it. Its markup, style and scripts are resources here. */
package org.neo4jitem.cli.report;
