package algo

import (
	"context"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
)

// Proves is the exact test of a lifted basis.
func Proves[E any](g *border.Prebasis[E], generators []module.Vector[E]) (bool, error) {
	return proves(work.New(context.Background()), (*rules.Table[E])(g), generators)
}
