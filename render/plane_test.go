package render_test

import (
	"context"
	"encoding/xml"
	"io"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/render"
)

type planePicture struct {
	Paths []struct {
		Data string `xml:"d,attr"`
	} `xml:"path"`
	Dots []struct {
		X float64 `xml:"cx,attr"`
		Y float64 `xml:"cy,attr"`
	} `xml:"circle"`
	Texts []string `xml:"text"`
}

func drawPlane(t *testing.T, points [][2]float64, curves ...render.Curve) (picture planePicture) {
	var svg strings.Builder
	require.NoError(t, render.Plane(context.Background(), &svg, [2]string{"a<b", "y"}, points, curves))
	require.NoError(t, xml.Unmarshal([]byte(svg.String()), &picture))
	require.NotRegexp(t, "NaN|Inf", svg.String())
	return picture
}

// The points are the centre of a circle, and its east, north, west and south.
func TestPlaneDrawsACurveThroughItsPoints(t *testing.T) {
	circle := render.Curve{Label: "x & y", Value: func(x, y float64) float64 { return math.Hypot(x-10, y+5) - 2 }}
	picture := drawPlane(t, [][2]float64{{10, -5}, {12, -5}, {10, -3}, {8, -5}, {10, -7}}, circle)
	centre, east, north := picture.Dots[0], picture.Dots[1], picture.Dots[2]
	assert.Greater(t, east.X, centre.X+100)
	assert.InDelta(t, east.X-centre.X, centre.Y-north.Y, 0.2)
	assert.Contains(t, picture.Texts, "x & y")

	pieces := strings.Split(picture.Paths[0].Data, "M")
	require.Len(t, pieces, 3, "one loop, and the legend")
	numbers := strings.Fields(pieces[1])
	require.Greater(t, len(numbers), 400)
	assert.Equal(t, numbers[:2], numbers[len(numbers)-2:])
	for i := 0; i < len(numbers); i += 2 {
		x, y := fixture.Must(strconv.ParseFloat(numbers[i], 64)), fixture.Must(strconv.ParseFloat(numbers[i+1], 64))
		require.InDelta(t, east.X-centre.X, math.Hypot(x-centre.X, y-centre.Y), 0.3)
	}
}

func TestPlaneAtItsEdges(t *testing.T) {
	curves := make([]render.Curve, 8)
	for i := range curves {
		curves[i].Value = func(x, y float64) float64 { return []float64{math.NaN(), math.Inf(1), math.Log(x), 1 / x, x * y}[i%5] }
	}
	for _, points := range [][][2]float64{{{0, 0}}, {{1, 2}, {1, 3}}, {{-1e300, 1e-300}, {1e300, 0}}, {{5e-324, 0}, {0, 0}}, {{1e16, 0}, {1e16 + 2, 1}}} {
		assert.Contains(t, drawPlane(t, points, curves...).Texts, "Curves left out: 2")
	}
	for _, points := range [][][2]float64{nil, {{0, 0}, {1, math.NaN()}}, {{math.Inf(1), 0}}} {
		assert.Error(t, render.Plane(context.Background(), io.Discard, [2]string{}, points, nil))
	}
}
