// Package render writes a basis as LaTeX, and draws order modules and plane curves as SVG.
//
// All take a context and the options of package border. Besides their own errors, they
// return those of the context and of the writer.
package render
