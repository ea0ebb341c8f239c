package algo

import (
	"context"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/module"
)

// Proves is the exact test of a lifted basis.
func Proves[E any](g *border.Prebasis[E], generators []module.Vector[E]) (bool, error) {
	return proves(testrun.New(context.Background()), bridge.Table(g), generators)
}
