package field

import (
	"fmt"
	"math/big"
	"strings"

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
