package expr

import (
	"context"
	"errors"
	"fmt"
)

// Place is a line and a column of a text. Both count from 1, the column in
// characters.
type Place struct{ Line, Column int }

// Error is a fault at a place in a text. Callers get it as a
// poly.SyntaxError, by way of [Publish].
type Error struct {
	Line, Column int
	Message      string
}

func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message) }

// Publish returns an [*Error] as a poly.SyntaxError, which is its type argument
// and which this package cannot name. It returns any other error as it is.
func Publish[T ~struct {
	Line, Column int
	Message      string
}, Public interface {
	*T
	error
}](err error) error {
	if e, ok := err.(*Error); ok {
		public := T(*e)
		return Public(&public)
	}
	return err
}

// Errorf returns an [*Error] at p.
func (p Place) Errorf(format string, arguments ...any) error {
	return &Error{p.Line, p.Column, fmt.Sprintf(format, arguments...)}
}

// Located is an error of another kind, such as a limit, with the place in the
// text that caused it.
type Located struct {
	Place
	Err error
}

func (e *Located) Error() string { return fmt.Sprintf("%d:%d: %v", e.Line, e.Column, e.Err) }
func (e *Located) Unwrap() error { return e.Err }

// Wrap returns err as a [*Located] at p. It leaves alone nil and the errors of
// a context, which no place causes.
func (p Place) Wrap(err error) error {
	if err == nil || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return &Located{p, err}
}

// Excerpt shortens text for a message.
func Excerpt(text string) string { return Shorten(text, 40) }

// Shorten cuts text after so many characters.
func Shorten(text string, most int) string {
	count := 0
	for i := range text {
		if count++; count > most {
			return text[:i] + "..."
		}
	}
	return text
}
