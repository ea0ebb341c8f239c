package main

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// integerFlag is flags.IntVar with a message that says what is expected.
func integerFlag(flags *flag.FlagSet, value *int, name, usage string) {
	flags.Func(name, usage, func(text string) error {
		n, err := strconv.Atoi(text)
		if errors.Is(err, strconv.ErrRange) {
			return errors.New("the integer is out of range")
		}
		if err != nil {
			return errors.New("expected an integer")
		}
		*value = n
		return nil
	})
}

// parseDuration is time.ParseDuration with messages that say what to write.
func parseDuration(text string) (time.Duration, error) {
	duration, err := time.ParseDuration(text)
	if err == nil {
		return duration, nil
	}
	endsInNumber := strings.TrimRight(text, "0123456789.") != text
	if _, err := time.ParseDuration(text + "s"); err == nil && endsInNumber {
		return 0, fmt.Errorf("the number needs a unit, as in %ss", text)
	}
	return 0, errors.New("expected a duration below 292 years in the units h, m, s, ms, us or ns, as in 90s or 1h30m")
}

// parseAmount reads a positive integer, with an optional binary unit.
func parseAmount(text string) (int64, error) {
	shift := 0
	for i, unit := range []string{"KiB", "MiB", "GiB", "TiB"} {
		if number, found := strings.CutSuffix(text, unit); found {
			text, shift = number, 10*(i+1)
			break
		}
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil || n < 1 || n > math.MaxInt64>>shift {
		return 0, errors.New("expected a positive integer below 2^63, which may end in KiB, MiB, GiB or TiB")
	}
	return n << shift, nil
}
