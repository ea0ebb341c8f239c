// Package testrun starts runs for the tests of internal packages. Unlike package
// fixture, it imports nothing that computes, so tests inside those can use it.
package testrun

import (
	"context"

	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/poly"
)

// New begins a computation with the given options and the default limits.
func New(ctx context.Context, options ...func(*work.Settings)) *work.Run {
	return work.Start[poly.LimitError](ctx, limit.Set{}, options...)
}
