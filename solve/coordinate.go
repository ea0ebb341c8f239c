package solve

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"strings"

	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/text/record"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// Coordinate is an algebraic number to some digits. The zero Coordinate is not
// usable.
type Coordinate struct {
	// Re and Im approximate the real and the imaginary part, each to the digits
	// asked for. Im is zero exactly if the number is real. Re is zero if it is
	// too small, beside Im, to show in those digits.
	Re, Im *big.Float
	// Value is the number itself if it is rational, and else nil.
	Value *big.Rat

	digits int
}

func zeroCoordinate(digits int) Coordinate {
	precision := precisionFor(digits)
	return Coordinate{Re: new(big.Float).SetPrec(precision), Im: new(big.Float).SetPrec(precision), digits: digits}
}

func exactCoordinate(value *big.Rat, digits int) Coordinate {
	c := zeroCoordinate(digits)
	c.Value = new(big.Rat).Set(value)
	c.Re.SetRat(value)
	return c
}

// Interval is the numbers from Low to High, both included.
type Interval struct{ Low, High *big.Rat }

// Enclosure returns intervals that are proved to hold the real and the imaginary part.
// Each is narrower than the last digit asked for of its part, or of Im if Re is zero.
// It is a single point where the part is known exactly.
func (c Coordinate) Enclosure() (re, im Interval) {
	around := func(part, scale *big.Float, bits int) Interval {
		center, _ := part.Rat(nil)
		radius, _ := new(big.Float).SetMantExp(scale, -bits).Rat(nil)
		radius.Abs(radius)
		return Interval{new(big.Rat).Sub(center, radius), center.Add(center, radius)}
	}
	// Each part was known to its precision, and then rounded to it.
	bits := int(precisionFor(c.digits)) - 2
	re, im = around(c.Re, c.Re, bits), around(c.Im, c.Im, bits)
	switch {
	case c.Value != nil:
		re = Interval{new(big.Rat).Set(c.Value), new(big.Rat).Set(c.Value)}
	case c.Re.Sign() == 0:
		re = around(c.Re, c.Im, bits-guardBits/2)
	}
	return re, im
}

// IsReal reports whether c is real. The answer is exact.
func (c Coordinate) IsReal() bool { return c.Im.Sign() == 0 }

// Decimals returns Re and Im rounded to the digits that were asked for.
func (c Coordinate) Decimals() (re, im string) {
	return c.Re.Text('g', c.digits), c.Im.Text('g', c.digits)
}

// Complex128 returns the nearest complex128 to the approximation. It has all its
// bits only if at least 10 digits were asked for.
func (c Coordinate) Complex128() complex128 {
	re, _ := c.Float64()
	im, _ := c.Im.Float64()
	return complex(re, im)
}

// Float64 returns the real part as Complex128 does, and whether c is real.
func (c Coordinate) Float64() (re float64, isReal bool) {
	if c.Value != nil {
		re, _ = c.Value.Float64()
	} else {
		re, _ = c.Re.Float64()
	}
	return re, c.IsReal()
}

// String writes a rational c as a fraction, and any other in the form "1.414"
// or "0.5 - 0.866i".
func (c Coordinate) String() string {
	if c.Value != nil {
		return c.Value.RatString()
	}
	return c.join(c.Decimals())
}

// join writes c from the texts of its parts.
func (c Coordinate) join(re, im string) string {
	if im == "1" || im == "-1" {
		im = strings.TrimSuffix(im, "1")
	}
	switch size, negative := strings.CutPrefix(im, "-"); {
	case c.IsReal():
		return re
	case c.Re.Sign() == 0:
		return im + "i"
	case negative:
		return re + " - " + size + "i"
	}
	return re + " + " + im + "i"
}

// Format implements [fmt.Formatter]. The verbs e, f and g apply to each part, as
// in "0.500 - 0.866i" for %.3f, and the width to the whole. They show correct
// digits only as far as those were asked for, unless c is rational. Other verbs
// format what String returns.
func (c Coordinate) Format(f fmt.State, verb rune) {
	format := fmt.FormatString(f, verb)
	if !strings.ContainsRune("eEfFgG", verb) {
		fmt.Fprintf(f, format, c.String())
		return
	}
	if _, given := f.Precision(); !given && (verb == 'g' || verb == 'G') {
		fmt.Fprintf(f, strings.TrimSuffix(format, string(verb))+".*"+string(verb), c.digits, c)
		return
	}
	if c.IsReal() {
		re := c.Re
		if places, given := f.Precision(); given && c.Value != nil {
			re = new(big.Float).SetPrec(precisionFor(places) + uint(c.Value.Num().BitLen())).SetRat(c.Value)
		}
		re.Format(f, verb)
		return
	}
	part := "%" + string(verb)
	if places, given := f.Precision(); given {
		part = fmt.Sprintf("%%.%d%c", places, verb)
	}
	text := c.join(fmt.Sprintf(part, c.Re), fmt.Sprintf(part, c.Im))
	if f.Flag('+') && text[0] != '-' {
		text = "+" + text
	}
	width, _ := f.Width()
	if f.Flag('-') {
		width = -width
	}
	fmt.Fprintf(f, "%*s", width, text)
}

// precisionFor returns that of Re and Im for so many digits.
func precisionFor(digits int) uint { return uint(decimal.Bits(float64(digits))) + guardBits }

type coordinateRecord struct {
	Re, Im string
	Value  *big.Rat
	Digits int
}

// MarshalJSON writes the fields in full, and the number of digits.
func (c Coordinate) MarshalJSON() ([]byte, error) {
	if c.Re == nil || c.Im == nil {
		return []byte("null"), nil
	}
	return json.Marshal(coordinateRecord{c.Re.Text('g', -1), c.Im.Text('g', -1), c.Value, c.digits})
}

// UnmarshalJSON reads what MarshalJSON writes. Without the number of digits, it
// takes as many as the texts bear out.
func (c *Coordinate) UnmarshalJSON(data []byte) error {
	return record.Decode(c, data, func(read coordinateRecord) (*Coordinate, error) {
		const unsure = 10 // the digits of guardBits, and two for the last place
		digits := read.Digits
		if digits <= 0 {
			digits = max(1, significant(read.Re)-unsure, significant(read.Im)-unsure)
		}
		if err := rules.Begin(context.Background(), work.Defaults).Check(limit.NumberBits, decimal.Bits(float64(digits))); err != nil {
			return nil, err
		}
		re, _, errRe := big.ParseFloat(read.Re, 10, precisionFor(digits), big.ToNearestEven)
		im, _, errIm := big.ParseFloat(read.Im, 10, precisionFor(digits), big.ToNearestEven)
		if errRe != nil || errIm != nil || re.IsInf() || im.IsInf() {
			return nil, fmt.Errorf("%.40q and %.40q are not the parts of a coordinate", read.Re, read.Im)
		}
		return &Coordinate{re, im, read.Value, digits}, nil
	})
}

// significant counts the significant digits of a decimal.
func significant(text string) int {
	mantissa, _, _ := strings.Cut(text, "e")
	return len(strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "-0"))
}
