package header

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/galois"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
)

// standard returns a line such as Q, ZZ/7, F8 or GF(2^3) as a characteristic, or as GF(...).
func standard(line string) string {
	words := strings.FieldsFunc(line, expr.IsSpace)
	packed := strings.Join(words, "")
	if packed == "Q" || packed == "QQ" || packed == "ℚ" {
		return "0"
	}
	for _, form := range [][2]string{{"ZZ/(", ")"}, {"ZZ/", ""}, {"F", ""}} {
		inner, begins := strings.CutPrefix(packed, form[0])
		inner, ends := strings.CutSuffix(inner, form[1])
		switch {
		case !begins || !ends || !decimal.IsDigits(inner) || !strings.Contains(line, inner): // spaces may not stand within it
		case form[0] == "F" || strings.Trim(inner, "0") == "":
			return "GF(" + inner + ")"
		default:
			return inner
		}
	}
	return strings.Join(words, " ")
}

func isCharacteristic(line string) bool {
	line = standard(line)
	_, _, _, finite := galois.Split(line)
	return finite || decimal.IsDigits(line)
}

func (h *Header) readField(run *work.Run, line string) (err error) {
	if line = standard(line); decimal.IsDigits(line) {
		h.Field, err = builtin.ParseCharacteristic(run, line, h.Place)
		return err
	}
	if h.Field, err = builtin.ParseFinite(run, line, h.Place); err != nil || h.Field.Degree == 1 {
		return err
	}
	generator := h.Field.Modulus
	switch {
	case generator == "" && slices.Contains(h.Names.List(), galois.DefaultGenerator):
		generator = "alpha"
		h.Field.Modulus = generator
	case generator != "" && !expr.IsName(generator):
		if h.Field.Modulus, generator, err = h.expand(run, generator); err != nil {
			return err
		}
	}
	if slices.Contains(h.Names.List(), generator) {
		return h.Place.Errorf("%s is a variable, so the generator of the field needs another name, as in GF(%v^%d, w)", generator, h.Field.Characteristic, h.Field.Degree)
	}
	return nil
}

// expand reads a modulus as any equation may be written. It returns it as package field
// reads it, and the name in it.
func (h *Header) expand(run *work.Run, modulus string) (expanded, name string, err error) {
	k, err := field.NewBigPrime(h.Field.Characteristic)
	if err != nil {
		return modulus, "", nil // the size is at fault, which builtin.Field says
	}
	var values []expr.Value[*big.Int]
	names, err := expr.Undeclared(run, modulus, h.Place.Line, expr.Layout{})
	if err == nil {
		values, err = expr.NewParser(run, k, names, modulus, h.Place.Line).All()
	}
	switch {
	case err != nil:
		return "", "", h.Place.Wrap(fmt.Errorf("in the modulus %q, at %w", expr.Excerpt(modulus), err))
	case len(names.List()) != 1 || len(values) != 1 || values[0].IsVector || values[0].Sum.Degree() != h.Field.Degree:
		return "", "", h.Place.Errorf("the modulus %q must be one polynomial in one name, of degree %d", expr.Excerpt(modulus), h.Field.Degree)
	}
	return lincomb.Format(k, lincomb.Notation{Names: names.List(), Rank: 1, Scalar: true}, values[0].Sum), names.List()[0], nil
}
