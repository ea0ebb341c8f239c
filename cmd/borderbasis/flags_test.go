package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestBadValuesSayWhatIsExpected(t *testing.T) {
	for flags, message := range map[string]string{
		"-timeout 10":                  "the number needs a unit, as in 10s",
		"-timeout 0.5":                 "the number needs a unit, as in 0.5s",
		"-timeout 1m30":                "the number needs a unit, as in 1m30s",
		"-timeout 10sec":               "in the units h, m, s",
		"-timeout 10n":                 "in the units h, m, s",
		"-timeout 2d":                  "in the units h, m, s",
		"-timeout=":                    "expected a duration",
		"-timeout 9999999h":            "below 292 years",
		"-timeout -1s":                 "cannot be negative",
		"-workers all":                 "-workers: expected an integer",
		"-digits 1.5":                  "-digits: expected an integer",
		"-digits 99999999999999999999": "out of range",
	} {
		got := command("x\n0\nx", strings.Fields("solve "+flags+" -")...)
		assert.Equal(t, statusUsage, got.status, flags)
		assert.Contains(t, got.stderr, message, flags)
	}
}

func TestGoodValues(t *testing.T) {
	const file = "x\n0\nx^2 - 3"
	for _, flags := range []string{"", "-timeout 0", "-timeout 1h30m", "-workers 1", "-digits 15"} {
		assert.Contains(t, command(file, strings.Fields("solve "+flags+" -")...).stdout, "x ≈ 1.73205080756888\n", flags)
	}
}
