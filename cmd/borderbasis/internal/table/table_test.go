package table

import (
	"context"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
)

func open(text string, expected ...string) (*Table, error) {
	return Read(testrun.New(context.Background()), text, expected...)
}

// points returns the variables and the rows of a text, as fmt prints them.
func points(text string) (string, error) {
	t, err := open(text)
	if err != nil {
		return "", err
	}
	columns, names, err := t.Variables()
	if err != nil {
		return "", err
	}
	rows, err := t.Floats(columns)
	return fmt.Sprint(names, rows), err
}

func TestFormsOfOneTable(t *testing.T) {
	for _, text := range []string{
		"x,y\n1.5,-2\n0.25,3000\n",
		"x,y\r\n1.5,-2\r\n0.25,3000\r\n\x1a",
		"x,y\r1.5,-2\r0.25,3000",
		"x;y\n1,5;-2\n0,25;3000",
		"x;y\n1.5;-2\n0.25;3000",
		"x\ty\n1,5\t-2\n0,25\t3000",
		"  x    y\n 1.5 \t -2\n  .25 3e3  \n",
		"x y\n1,5 -2\n0,25 3000",
		"x | y\n1.5 | -2\n0.25 | 3000",
		"x, y\n+1.5, −2\n1/4, 3.0E+03",
		`"x","y"` + "\n" + `"1,5","-2"` + "\n" + `"0,25","3000"`,
		"sep=;\nx;y\n1,5;-2\n0,25;3000",
		"Run 7 of the bench\n\nx,y\n1.5,-2\n\n,\n0.25,3000\n,\n",
		"Measured on,3,May\n,,\nx,y,\n1.5,-2,\n0.25,3000,",
		",x,y\n,1.5,-2\n,0.25,3000",
		"# x y\n1.5 -2\n# a remark\n0.25 3000",
		"1.5,-2\n0.25,3000",
		"1,5;-2\n0,25;3000",
		"Gain,2,3\nx,y\n1.5,-2\n0.25,3000",
		"Operator,Bench\n\nx,y\n1.5,-2\n0.25,3000",
		"Survey of the site, north wall\nx,y\n1.5,-2\n0.25,3000",
		"# Units: mm\n1.5 -2\n0.25 3000",
		"Second run\n\n1.5,-2\n0.25,3000",
		"x,y\n1.5,-2\n#7,8\n0.25,3000",
		"Heights\n1.5,-2\n0.25,3000",
		"x,y\n1.5\u00a0,\u200b-2\n0.25,3000",
	} {
		got, err := points(text)
		assert.NoError(t, err, text)
		assert.Equal(t, "[x y] [[1.5 -2] [0.25 3000]]", got, text)
	}
}

func TestNamesAndShapes(t *testing.T) {
	for text, want := range map[string]string{
		"7":                        "[x] [[7]]",
		"Run 3\nt\n1\n3":           "[t] [[1] [3]]",
		"# b a\n1,2":               "[b a] [[1 2]]",
		"1 0.5\n2 0.25":            "[x y] [[1 0.5] [2 0.25]]",
		"1 2 3":                    "[x y z] [[1 2 3]]",
		"1,2,3,4":                  "[x1 x2 x3 x4] [[1 2 3 4]]",
		"100 200\n300 400":         "[x y] [[100 200] [300 400]]",
		"100,200,300\n400,500,600": "[x y z] [[100 200 300] [400 500 600]]",
		"a b\n1.125 200":           "[a b] [[1.125 200]]",
		"1,2\n3,4":                 "[x y] [[1 2] [3 4]]",
		"t\n1,5\n2":                "[t] [[1.5] [2]]",
		"time (s),Höhe [m]\n1,2":   "[time_s Höhe_m] [[1 2]]",
		"a;b\n1,234;5,678":         "[a b] [[1.234 5.678]]",
		"a,b\n1.234,5.678":         "[a b] [[1.234 5.678]]",
		"a\tb\n1,234\t5,6780":      "[a b] [[1.234 5.678]]",
		"a,b\n1e-400,-0.5e1\n2,3.": "[a b] [[0 -5] [2 3]]",
	} {
		got, err := points(text)
		assert.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
}

func TestFaultsNameTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"":                                    "1:1: the table has no rows of numbers",
		"x,y\n":                               "1:1: the table has no rows of numbers",
		"x,y\n1,2\n3,\n5,6":                   "3:2: row 2, column 2 (y): the cell is empty",
		"x,y\n,2\n3,4\n5,6":                   "2:1: row 1, column 1 (x): the cell is empty",
		"x,y\n1,2\n\nNaN,4\n5,6":              `4:1: row 2, column 1 (x): "NaN" is no number`,
		"x,y\nNaN,NaN\n3,4\n5,6":              `2:1: row 1, column 1 (x): "NaN" is no number`,
		"1,abc\n3,4\n5,6":                     `1:2: row 1, column 2: "abc" is no number`,
		"x,y\n1,2\n#N/A,4\n5,6":               `3:1: row 2, column 1 (x): "#N/A" is no number`,
		"x,y\n1,2\n3,4\nTotal,6":              `4:1: row 3, column 1 (x): "Total" is no number`,
		"x,y\n1,2\n3,4 mm\n5,6":               `3:2: row 2, column 2 (y): "4 mm" is no number`,
		"x,y\n1,2\n3,1e999":                   "3:2: row 2, column 2 (y): 1e999 is past the range",
		"x,y\n1,2\n3,1/0\n5,6":                `"1/0" is no number`,
		"x,y\n1,2\n3,4,5\n6,7":                "3:3: row 2, column 3: the row has 3 cells, and the header in line 1 has 2",
		"1 2 3\n4 5\n6 7 8":                   "2:3: row 2, column 3: the row has 2 cells, and most have 3",
		"x;y\n1.234,5;2\n3;4":                 `"1.234,5" is no number`,
		"x;y\n1.234,5;6.789,1":                `2:1: row 1, column 1 (x): "1.234,5" is no number`,
		"x;y\n1 234,5;6 789,1":                `2:1: row 1, column 1 (x): "1 234,5" is no number`,
		"x,y\n\"1,234.5\",\"6,789.1\"":        `2:1: row 1, column 1 (x): "1,234.5" is no number`,
		"t\n1.234,5\n6.789,1":                 "2:1: the rows can be read in two ways",
		"x;y\n1.234;2\n3;4":                   "2:1: row 1, column 1 (x): 1.234 can be read in two ways",
		"x,y\n\"1,234\",2\n3,4":               "1,234 can be read in two ways",
		"x;y\n1,5;2\n3.5;4":                   "3:1: row 2, column 1 (x): 3.5 stands among numbers with",
		"t\n1,5\n2,5":                         "2:1: the rows can be read in two ways",
		"x,y\nmm,mm\n1,2":                     "2:1: this line is a second header after line 1",
		"x y\nmm cm\n1 2":                     "2:1: this line is a second header after line 1",
		"x\nerror\n1\n3":                      "2:1: this line is a second header after line 1",
		"x,y\n1,\n2,\nfoo,bar\n3,4\n5,6\n7,8": "4:1: this line is a second header after line 3, or has text for numbers",
		"t (s),h (m)\nerr,fail\n3,4":          "2:1: this line is a second header",
		"1,05\n2,5":                           "1:1: the rows can be read in two ways",
		"Length (mm)\n1,5\n2,25":              "2:1: the rows can be read in two ways",
		"price\n1,234.50\n2,100.25":           "2:1: the rows can be read in two ways",
		"x\n1 000\n3 500":                     `2:1: row 1, column 1 (x): "1 000" is no number`,
		"x\n1,000\n2,500\n750":                "1,000 can be read in two ways",
		"b,a\n1 2\n3 4":                       "1:1: this line may be a title, or a header with another separator",
		"b a\n1.5,2\n3,4":                     "1:1: this line may be a title, or a header with another separator",
		"x;y\n1;2\n#NV;4\n5;6":                `3:1: row 2, column 1 (x): "#NV" is no number`,
		"x\n1\n#Н/Д\n5":                       `3:1: row 2, column 1 (x): "#Н/Д" is no number`,
		"x;y\n1;2\n#2 pump;4\n5;6":            `3:1: row 2, column 1 (x): "#2 pump" is no number`,
		"x,y\n1,2\n3,4,\"5 inch\n5,6\n7,8":    "3:3: a quote opens",
		",x,y\n0,1,2\n1,3,4":                  "1:1: column 1 has no name",
		"x,x\n1,2":                            "1:2: in the header",
		"x,y\n1,2\n3,4\nx,y\n5,6\n7,8\n":      `4:1: row 3, column 1 (x): "x" is no number`,
	} {
		_, err := points(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestColumnsByName(t *testing.T) {
	table := fixture.Must(open("note,b,a\n\"two\nlines\",1,2\n#2 pump,3,4"))
	assert.Equal(t, [][]float64{{2, 1}, {4, 3}}, fixture.Must(table.Floats(fixture.Must(table.Columns([]string{"a", "b"})))))
	assert.Equal(t, [][]float64{{1.5}, {2.5}}, fixture.Must(fixture.Must(open("t\n1,5\n2,5", "t")).Floats([]int{0})))
	for text, want := range map[string]string{"a,c\n1,2": "no column b", "a,b,b\n1,2,3": "b twice", "1,2,3": "3 columns for 2"} {
		_, err := fixture.Must(open(text)).Columns([]string{"a", "b"})
		assert.ErrorContains(t, err, want)
	}
}

func TestExact(t *testing.T) {
	table, columns := fixture.Must(open("a;b\n0,1;-2/3")), []int{0, 1}
	assert.Equal(t, [][]*big.Rat{{big.NewRat(1, 10), big.NewRat(-2, 3)}}, fixture.Must(Exact(table, field.Q, columns)))
	assert.Equal(t, [][]uint64{{5, 4}}, fixture.Must(Exact(table, fixture.GF(7), columns)))
	_, err := Exact(table, fixture.GF(3), columns)
	assert.ErrorContains(t, err, "row 1, column 2 (b)")
	_, err = Exact(fixture.Must(open("1e99999999")), field.Q, []int{0})
	assert.ErrorContains(t, err, "limit")
}

// What is read, and then written plainly, reads the same again.
func FuzzRead(f *testing.F) {
	for _, text := range []string{"x,y\n1.5,-2", "sep=;\nT\na;b\n\"1,5\";2\n;", "# x y\n1 2\n#N/A 3", "t\n1,5\n2"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		first, err := points(text)
		if err != nil {
			return
		}
		_, rows, _ := strings.Cut(first, " [[")
		again, err := points(strings.NewReplacer("] [", "\n", "]]", "").Replace(rows))
		require.NoError(t, err)
		assert.True(t, strings.HasSuffix(again, " [["+rows), "%s became %s", first, again)
	})
}
