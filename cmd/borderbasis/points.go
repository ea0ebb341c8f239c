package main

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/approx"
	"github.com/borderbasis/borderbasis/cmd/borderbasis/internal/answer"
	"github.com/borderbasis/borderbasis/cmd/borderbasis/internal/table"
	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/subideal"
)

var errCharacteristic = errors.New("-characteristic must be 0 or a prime")

func (r *request) pointsFlags(flags *flag.FlagSet) {
	flags.Func("tolerance", "find the polynomials within this `distance` of the points, in their units (default exact)", func(text string) (err error) {
		if r.tolerance, err = strconv.ParseFloat(text, 64); err != nil || !(r.tolerance > 0) || math.IsInf(r.tolerance, 1) {
			return errors.New("the tolerance must be a positive number, as in 0.01")
		}
		return nil
	})
	flags.Func("degree", "with -tolerance, stop at degree `D` (default none)", func(text string) (err error) {
		if r.degree, err = strconv.Atoi(text); err != nil || r.degree < 1 {
			return errors.New("expected a positive integer")
		}
		return nil
	})
	flags.StringVar(&r.within, "within", "", "work within the ideal of these `polynomials`, as in \"x, y - 1\"")
	flags.StringVar(&r.characteristic, "characteristic", "0", "for exact points, 0 or a prime `P`")
}

func (r *request) checkPoints() error {
	switch {
	case r.file == "":
		return errors.New("points needs a TABLE")
	case !decimal.IsDigits(r.characteristic):
		return errCharacteristic
	case r.tolerance == 0 && r.degree > 0:
		return errors.New("-degree needs -tolerance")
	case r.tolerance > 0 && (strings.Trim(r.characteristic, "0") != "" || r.certify || r.format == "latex"):
		return errors.New("-characteristic, -certify and -format latex are for exact points, and exclude -tolerance")
	}
	return nil
}

// A cloud is a table of points, and the ring of its columns.
type cloud[E any] struct {
	table   *table.Table
	columns []int
	ring    *poly.Ring[E]
	within  *subideal.Ideal[E] // or nil
}

func (j *job[E]) cloud() (c cloud[E], err error) {
	if c.table, err = table.Read(j.run, j.text); err != nil {
		return c, err
	}
	var names []string
	if c.columns, names, err = c.table.Variables(); err != nil {
		return c, err
	}
	if c.ring, err = poly.NewRing(j.field, names...); err != nil {
		return c, err
	}
	if c.ring = c.ring.WithLimits(j.limits); j.within == "" {
		return c, nil
	}
	f, err := c.ring.ParseList(j.within)
	if err == nil {
		c.within, err = subideal.New(c.ring, f)
	}
	return c, from("-within", err)
}

// points prints the exact basis of a table, or with a tolerance its relations.
func (j *job[E]) points() error {
	if j.tolerance > 0 {
		return relations(any(j).(*job[*big.Rat]))
	}
	c, err := j.cloud()
	if err != nil {
		return err
	}
	points, err := table.Exact(c.table, j.field, c.columns)
	if err != nil {
		return err
	}
	var r result[E]
	if c.within != nil {
		r, err = fromSubideal(subideal.FromPoints(j.ctx, c.within, points, j.options()...))
	} else {
		r.basis, err = algo.FromPoints(j.ctx, c.ring, points, j.options()...)
	}
	if err != nil {
		return err
	}
	if overQ, ok := any(j).(*job[*big.Rat]); ok && j.format == "svg" && len(c.columns) == 2 {
		return drawExact(overQ, any(c).(cloud[*big.Rat]), any(r).(result[*big.Rat]))
	}
	return j.printBasis(r)
}

func relations(j *job[*big.Rat]) error {
	c, err := j.cloud()
	if err != nil {
		return err
	}
	if j.format == "svg" && len(c.columns) != 2 {
		return usageError{errors.New("with -tolerance, -format svg needs a table of two columns")}
	}
	points, err := c.table.Floats(c.columns)
	if err != nil {
		return err
	}
	var b *approx.Basis
	if c.within != nil {
		b, err = approx.FromPointsWithin(j.ctx, c.within, points, j.tolerance, j.degree, j.options()...)
	} else {
		b, err = approx.FromPoints(j.ctx, c.ring, points, j.tolerance, j.degree, j.options()...)
	}
	if err != nil {
		return err
	}
	if b.End() == approx.IllConditioned {
		fmt.Fprintf(j.notes, "%s: after %s, rounding errors would decide on the next: raise -tolerance, or leave it out for exact points\n", j.file, counted(b.OrderModule().Len(), "term"))
	}
	if i := slices.IndexFunc(b.Relations(), func(r approx.Relation) bool { return missesMost(r, points, j.tolerance) }); i >= 0 {
		fmt.Fprintf(j.notes, "%s: warning: most points lie far from relation %d, whose distance rests on a few: look for outliers, or lower -degree\n", j.file, i+1)
	}
	switch j.format {
	case "json":
		return answer.JSON(j.out, b)
	case "svg":
		return drawRelations(j, c, points, b)
	}
	summary := fmt.Sprintf("%s, %s, %v", counted(b.OrderModule().Len(), "term"), counted(len(b.Relations()), "relation"), b.End())
	if b.End() == approx.Complete {
		commutator, err := b.Commutator(j.ctx)
		if err != nil {
			return err
		}
		summary += fmt.Sprintf(", commutator %.2g", commutator)
	}
	fmt.Fprintln(j.out, summary) // the flush reports a failure
	if j.format == "text" {
		fmt.Fprintln(j.out, b)
	}
	return nil
}

// missesMost reports whether most of a sample of the points lie well past the tolerance.
func missesMost(r approx.Relation, points [][]float64, tolerance float64) bool {
	const most, well = 101, 3
	sample, missed := min(most, len(points)), 0
	for i := range sample {
		if _, distance, _ := r.Evaluate(points[int64(i)*int64(len(points))/int64(sample)]); distance > well*tolerance {
			missed++
		}
	}
	return 2*missed > sample
}
