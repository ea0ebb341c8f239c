package field

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/borderbasis/borderbasis/internal/galois"
	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// MarshalText returns what String does, for package encoding/json and its kin.
func (k Prime) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText reads what String writes.
func (k *Prime) UnmarshalText(text []byte) error {
	p, err := parseModulus(string(text), 64)
	if err == nil {
		k.p = p.Uint64()
	}
	return err
}

// MarshalText returns what String does, for package encoding/json and its kin.
func (k BigPrime) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText reads what String writes, within the default limit on a
// characteristic.
func (k *BigPrime) UnmarshalText(text []byte) error {
	p, err := parseModulus(string(text), int(limit.Set{}.Max(limit.ModulusBits)))
	if err == nil {
		k.p = p
	}
	return err
}

func parseModulus(text string, bits int) (*big.Int, error) {
	p, ok := decimal.Int(strings.TrimSuffix(strings.TrimPrefix(text, "GF("), ")"))
	if !ok || p.BitLen() > bits {
		return nil, fmt.Errorf("%.40q is not GF(p) for a p of at most %d bits", text, bits)
	}
	return p, checkPrime(p)
}

// MarshalText returns what String does, for package encoding/json and its kin.
func (k Extension) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText reads what [BigExtension.UnmarshalText] does.
func (k *Extension) UnmarshalText(text []byte) error {
	var wide BigExtension
	if err := wide.UnmarshalText(text); err != nil {
		return err
	}
	narrow, err := wide.narrow()
	if err == nil {
		*k = narrow
	}
	return err
}

// MarshalText returns what String does, for package encoding/json and its kin.
func (k BigExtension) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText reads what String writes, and the shorter "GF(2^8)" and "GF(256)". The size
// must be within the default limit on a characteristic.
func (k *BigExtension) UnmarshalText(text []byte) error {
	base, exponent, modulus, ok := galois.Split(string(text))
	if !ok {
		return fmt.Errorf("%.40q is not GF(p^k), with or without a modulus", text)
	}
	p, degree, err := galois.Size(base, exponent, func(bits float64) error {
		if most := (limit.Set{}).Max(limit.ModulusBits); bits > float64(most) {
			return fmt.Errorf("the size of %.40q has more than %d bits", text, most)
		}
		return nil
	})
	if err != nil {
		return err
	}
	f, err := NewBigExtension(p, degree, modulus)
	if errors.Is(err, ErrNotPrime) {
		return fmt.Errorf("the size of %.40q is no prime power: %w", text, err)
	}
	if err == nil {
		*k = f
	}
	return err
}
