package main

import (
	"fmt"

	"github.com/borderbasis/borderbasis/cmd/borderbasis/internal/answer"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/text/stored"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/render"
)

func (j *job[E]) basis() error {
	r, err := j.result()
	if err != nil {
		return err
	}
	return j.printBasis(r)
}

func (j *job[E]) printBasis(r result[E]) error {
	switch j.format {
	case "summary":
		_, err := fmt.Fprintln(j.out, answer.Summary(r.basis))
		return err
	case "json":
		return stored.Write(j.run, j.out, bridge.Rules(r.basis), r.section())
	case "latex":
		return render.LaTeX(j.ctx, j.out, r.basis, j.options()...)
	case "svg":
		return render.SVG(j.ctx, j.out, r.basis.OrderModule(), j.options()...)
	}
	if r.terms != nil {
		return answer.Classes(j.run, j.out, r.basis.Free(), r.terms, r.vectors, r.section())
	}
	return answer.Text(j.run, j.out, r.basis, r.section())
}

func (j *job[E]) reduce() error {
	r, err := j.result()
	if err != nil {
		return err
	}
	vectors := make([]module.Vector[E], len(j.vectors))
	for i, text := range j.vectors {
		if vectors[i], err = j.parseVector(r, text); err != nil {
			return from(fmt.Sprint("vector", i+1), err)
		}
	}
	for _, v := range vectors {
		normalForm, err := r.basis.NormalForm(j.ctx, v, j.options()...)
		if err != nil {
			return err
		}
		fmt.Fprintln(j.out, normalForm) // the flush reports a failure
	}
	return nil
}

// parseVector reads an argument of reduce. Under within:, a polynomial is an
// element of J.
func (j *job[E]) parseVector(r result[E], text string) (module.Vector[E], error) {
	free := r.basis.Free()
	v, err := free.Parse(text)
	if r.within == nil {
		return v, err
	}
	p, notPoly := free.Ring().Parse(text)
	if notPoly != nil {
		return v, err
	}
	// Among vectors, a polynomial such as 2e1 is refused for its two readings.
	if _, err := module.NewFree(free.Ring(), 1).Parse(text); err != nil {
		return v, err
	}
	return r.within.Represent(j.ctx, p, j.options()...)
}

func (j *job[E]) print(a answer.Answer) error {
	if j.format == "json" {
		return answer.JSON(j.out, a)
	}
	_, err := j.out.WriteString(a.Text())
	return err
}
