// Package crosscheck holds the tests that cut across the library: the comparison
// with Singular, cancellation, concurrency, the order of imports, and the README.
package crosscheck
