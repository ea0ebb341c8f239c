// Package primes has wide primes for tests and benchmarks.
package primes

import "math/big"

// Goldilocks is 2^64 − 2^32 + 1.
const Goldilocks uint64 = 1<<64 - 1<<32 + 1

// BN254 returns the order of the group of that curve.
func BN254() *big.Int {
	p, _ := new(big.Int).SetString("21888242871839275222246405745257275088548364400416034343698204186575808495617", 10)
	return p
}

// Above returns the least prime above 2^bits.
func Above(bits uint) *big.Int { return next(bits, 1) }

// Below returns the greatest prime below 2^bits.
func Below(bits uint) *big.Int { return next(bits, -1) }

func next(bits uint, step int64) *big.Int {
	p := new(big.Int).Lsh(big.NewInt(1), bits)
	for !p.ProbablyPrime(0) {
		p.Add(p, big.NewInt(step))
	}
	return p
}
