// Package bridge takes the packages after border between its public types and
// what they hold. Each function that wraps a value returns nil for nil.
package bridge

import (
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/seal"
)

// Rules returns what a basis holds.
func Rules[E any](b *border.Basis[E]) *rules.Basis[E] { return rules.BasisIn[E](b) }

// Table returns what a prebasis holds.
func Table[E any](g *border.Prebasis[E]) *rules.Table[E] { return rules.TableIn[E](g) }

// Stairs returns what an order module holds.
func Stairs(m *border.OrderModule) *staircase.Staircase { return seal.Get(m) }

// Basis wraps a basis, and passes on the error that came with it.
func Basis[E any](b *rules.Basis[E], err error) (*border.Basis[E], error) {
	if b == nil {
		return nil, Error(err)
	}
	public := new(border.Basis[E])
	seal.Set[rules.Held](public, b)
	seal.Set[rules.Held](public.Prebasis(), b.Table())
	seal.Set(public.OrderModule(), b.Table().Stairs())
	return public, err
}

// OrderModule wraps a staircase, and passes on the error that came with it.
func OrderModule(s *staircase.Staircase, err error) (*border.OrderModule, error) {
	if s == nil {
		return nil, Error(err)
	}
	public := new(border.OrderModule)
	seal.Set(public, s)
	return public, err
}

// Error turns a fault in a list of terms into a [*border.TermError].
func Error(err error) error {
	return staircase.Publish(err, func(f *staircase.Fault) error {
		public := &border.TermError{Err: f.Err, Term: f.Term, Index: f.Index}
		seal.Set(public, f.Text)
		return public
	})
}
