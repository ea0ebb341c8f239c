package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/render"
)

// The exit statuses.
const (
	statusDone        = 0
	statusInvalid     = 1
	statusUsage       = 2
	statusInfinite    = 3
	statusLimit       = 4
	statusNotBasis    = 5
	statusInterrupted = 130
)

// A sourceError is a fault in another file than the first, or in an argument.
type sourceError struct {
	source string
	err    error
}

func (e *sourceError) Error() string { return e.err.Error() }
func (e *sourceError) Unwrap() error { return e.err }

// from returns an error with its source, or nil.
func from(source string, err error) error {
	if err == nil {
		return nil
	}
	return &sourceError{source, expr.Publish[poly.SyntaxError](err)}
}

// A usageError is a wrong use of the flags that shows only when the work has begun.
type usageError struct{ error }

// A writeError is a failure to write the result.
type writeError struct{ err error }

func (e *writeError) Error() string { return "cannot write the result: " + e.err.Error() }

// explain returns the exit status and the message for the outcome of a request.
func (r *request) explain(err error) (status int, message string) {
	if err == nil {
		return statusDone, ""
	}
	err = expr.Publish[poly.SyntaxError](err)
	var (
		other    *sourceError
		syntax   *poly.SyntaxError
		located  *expr.Located
		past     *poly.LimitError
		infinite *algo.InfiniteError
		write    *writeError
	)
	source := r.file
	if errors.As(err, &other) {
		source = other.source
	}
	placed := errors.As(err, &syntax) || errors.As(err, &located)
	if message = source + ": " + err.Error(); placed {
		message = source + ":" + err.Error()
	}

	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return statusLimit, fmt.Sprintf("%s: the time limit of %v is reached; raise it with -timeout", r.file, r.timeout)
	case errors.Is(err, context.Canceled):
		return statusInterrupted, "borderbasis: interrupted"
	case errors.As(err, &write):
		return statusInvalid, "borderbasis: " + write.Error()
	case errors.As(err, &past):
		return statusLimit, message + r.remedy(past)
	case placed:
		return statusInvalid, message
	case errors.As(err, &infinite):
		return statusInfinite, message
	case errors.Is(err, border.ErrNotBasis):
		return statusNotBasis, message
	case errors.Is(err, order.ErrInvalid) || errors.Is(err, render.ErrVariables) || errors.As(err, new(usageError)):
		return statusUsage, message
	}
	return statusInvalid, source + ":1:1: " + err.Error()
}

func (r *request) remedy(past *poly.LimitError) string {
	if past.Limit == string(limit.MemoryBytes) && r.addressSpace > 0 {
		return fmt.Sprintf(", which is all that fits in an address space of %d KiB; raise that with ulimit -v", r.addressSpace>>10)
	}
	for _, l := range r.limitFlags() {
		if string(l.kind) == past.Limit && !past.Fixed {
			return "; raise it with -" + l.name
		}
	}
	return "; it cannot be raised that far"
}
