// Package render writes a basis as LaTeX, and draws an order module as SVG.
//
// Both take a context and the options of package border. Their errors are those
// of the context and of the writer.
package render
