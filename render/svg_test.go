package render

import (
	"context"
	"encoding/xml"
	"fmt"
	"math/rand"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/term"
)

// stairsOf returns the staircase with the given corners in each position.
func stairsOf(variables string, positions ...[][]int) *staircase.Staircase {
	var corners []term.ModuleTerm
	for position, list := range positions {
		for _, exponents := range list {
			corners = append(corners, fixture.Must(term.New(exponents...)).At(position))
		}
	}
	notation := lincomb.Notation{Names: strings.Fields(variables), Rank: len(positions), Scalar: len(positions) == 1}
	return fixture.Must(staircase.FromCorners(testrun.New(context.Background()), notation, corners))
}

// box returns the corners of a box.
func box(sides ...int) (corners [][]int) {
	for axis, side := range sides {
		corners = append(corners, append(make([]int, axis), side))
	}
	return corners
}

// simplex returns the terms of a degree in two or three variables.
func simplex(variables, degree int) (corners [][]int) {
	for i := range degree + 1 {
		if variables == 2 {
			corners = append(corners, []int{i, degree - i})
			continue
		}
		for _, rest := range simplex(2, degree-i) {
			corners = append(corners, append(rest, i))
		}
	}
	return corners
}

func positionsOf(rank int, corners func(position int) [][]int) (positions [][][]int) {
	for position := range rank {
		positions = append(positions, corners(position))
	}
	return positions
}

// pictureOf draws a staircase, and checks what holds for every picture.
func pictureOf(t *testing.T, s *staircase.Staircase) string {
	t.Helper()
	var text strings.Builder
	require.NoError(t, SVG(context.Background(), &text, fixture.Must(bridge.OrderModule(s, nil))))
	var root struct {
		Width  int `xml:"width,attr"`
		Height int `xml:"height,attr"`
	}
	picture := text.String()
	require.NoError(t, xml.Unmarshal([]byte(picture), &root))
	assert.LessOrEqual(t, root.Width, 1500)
	assert.LessOrEqual(t, root.Height, 4000)
	assert.LessOrEqual(t, len(picture), 3_000_000)
	assert.False(t, strings.Contains(picture, "NaN") || strings.Contains(picture, "Inf"))
	for _, match := range regexp.MustCompile(`font-size="(.*?)"`).FindAllStringSubmatch(picture, -1) {
		require.GreaterOrEqual(t, fixture.Must(strconv.ParseFloat(match[1], 64)), 6.0)
	}
	return picture
}

func TestRunsAreOneShape(t *testing.T) {
	for variables, sides := range map[string][]int{"x": {30000}, "x y": {30000, 1}, "x y z": {30000, 1, 1}} {
		picture := pictureOf(t, stairsOf(variables, box(sides...)))
		assert.Less(t, len(picture), 4000)
		assert.Contains(t, picture, "x³⁰⁰⁰⁰")
		assert.Contains(t, picture, "Runs of terms")
		assert.NotContains(t, picture, "merged")
	}
}

func TestFineStepsAreMerged(t *testing.T) {
	for _, s := range []*staircase.Staircase{stairsOf("x y", simplex(2, 250)), stairsOf("x y z", simplex(3, 35))} {
		picture := pictureOf(t, s)
		assert.Contains(t, picture, "Fine steps are merged")
		assert.Contains(t, picture, "only some are marked")
	}
}

func TestHighRank(t *testing.T) {
	picture := pictureOf(t, stairsOf("x y", positionsOf(2000, func(k int) [][]int { return box(1+k%4, 1+k%3) })...))
	shown := strings.Count(picture, ">position e")
	assert.Contains(t, picture, fmt.Sprintf("Of 2000 positions, those after e%d are left out.", shown))

	picture = pictureOf(t, stairsOf("x y", positionsOf(2000, func(k int) [][]int { return box(min(k+1, 2), 1) })...))
	assert.Contains(t, picture, ">position e1<")
	assert.Contains(t, picture, ">positions e2 to e2000<")
	assert.NotContains(t, picture, "left out")
}

func TestPicturesAreBounded(t *testing.T) {
	wide := strings.Repeat("变", maxAxisName)
	for _, side := range []int{0, 1, 7, 11, 28, 48, 49, 99, 100} {
		pictureOf(t, stairsOf(wide+" y", positionsOf(70, func(k int) [][]int { return box(side, 1+k%2*min(side, 27)) })...))
		pictureOf(t, stairsOf(wide+" W"+wide[3:]+" z", box(side, side, 1)))
		pictureOf(t, stairsOf("x y z", positionsOf(70, func(k int) [][]int { return box(side, 1+k%2, 1) })...))
	}
	pictureOf(t, stairsOf("x y z", box(37, 37, 1)))
	pictureOf(t, stairsOf("x y z", positionsOf(20, func(k int) [][]int { return simplex(3, 20+k%2) })...))
}

func TestLongNames(t *testing.T) {
	picture := pictureOf(t, stairsOf("temperature a", box(3, 2)))
	assert.Contains(t, picture, ">b stands for temperature<")
	assert.Contains(t, picture, ">b²a<")
	assert.NotContains(t, pictureOf(t, stairsOf("x1 x2", box(2, 2))), "stands for")
	assert.Less(t, len(pictureOf(t, stairsOf(strings.Repeat("long", 10000), box(3)))), 3000)
	assert.Contains(t, pictureOf(t, stairsOf("x y", box(40, 2))), "The names of the terms are left out.")
}

// The faces along any axis enclose the order ideal: exactly if no cut is rounded,
// and with something to spare otherwise.
func TestFacesEncloseTheOrderIdeal(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 50 {
		corners := box(12, 12, 12)
		for range random.Intn(12) {
			corners = append(corners, []int{random.Intn(12), random.Intn(12), random.Intn(12)})
		}
		s := stairsOf("x y z", corners)
		volume := func(most, axis int) (sum int) {
			for _, f := range blocksOf(&canvas{}, s, panelsOf(s)[0], most).faces(axis) {
				f.low[axis] = 0
				sum += (f.high[0] - f.low[0]) * (f.high[1] - f.low[1]) * (f.high[2] - f.low[2])
			}
			return sum
		}
		for axis := range 3 {
			assert.Equal(t, len(s.Terms()), volume(12, axis))
			assert.Equal(t, volume(3, 0), volume(3, axis))
		}
		assert.GreaterOrEqual(t, volume(3, 0), len(s.Terms()))
	}
}

func TestCancelledDrawing(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	var text strings.Builder
	assert.ErrorIs(t, SVG(ctx, &text, fixture.Must(bridge.OrderModule(stairsOf("x", box(2)), nil))), context.Canceled)
	assert.Empty(t, text.String())
}
