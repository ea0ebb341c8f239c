package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
)

const usage = `usage:
  borderbasis basis    [-ordering NAME] [-format text|summary|json|latex|svg] [-certify] FILE
  borderbasis groebner [-ordering NAME] [-format text|summary|latex] [-certify] FILE
  borderbasis reduce   [-ordering NAME] [-certify] FILE VECTOR...
  borderbasis check    [-format text|json] FILE
  borderbasis solve    [-real] [-digits N] [-format text|json] [-certify] FILE
  borderbasis points   [-tolerance E [-degree D]] [-within POLYNOMIALS] [-characteristic P] [-format ...] TABLE
  borderbasis sweep    [-real] FILE TABLE
  borderbasis version
FILE or TABLE may be -. "borderbasis COMMAND -h" lists all flags.
`

// A request is what the command line asks for.
type request struct {
	command, file, format  string
	table                  string  // of sweep
	within, characteristic string  // of points, as they were written
	tolerance              float64 // or 0 for exact points
	degree                 int     // or 0 for none
	vectors                []string
	ordering               order.Ordering // nil unless it was given
	certify, onlyReal      bool
	digits, workers        int
	timeout                time.Duration
	limits                 poly.Limits
	addressSpace           int64 // the limit on it, if that is what sets limits.MemoryBytes

	help          *flag.FlagSet // set if help for one command was asked for
	stdin         io.Reader
	stdout, notes io.Writer
	progress      func(border.Progress)
}

type limitFlag struct {
	kind       limit.Kind
	name, what string
	value      *int64
}

func (r *request) limitFlags() []limitFlag {
	return []limitFlag{
		{limit.Degree, "max-degree", "the degree of a term", &r.limits.Degree},
		{limit.Variables, "max-variables", "the number of variables", &r.limits.Variables},
		{limit.Rank, "max-rank", "the rank", &r.limits.Rank},
		{limit.Nesting, "max-nesting", "the depth of brackets", &r.limits.Nesting},
		{limit.Codimension, "max-codimension", "the codimension", &r.limits.Codimension},
		{limit.Terms, "max-terms", "the terms from expanding one expression", &r.limits.Terms},
		{limit.NumberBits, "max-bits", "the bits of one number", &r.limits.NumberBits},
		{limit.ModulusBits, "max-modulus-bits", "the bits of the characteristic", &r.limits.ModulusBits},
		{limit.FileBytes, "max-file", "the bytes of the file, as in 512MiB", &r.limits.FileBytes},
		{limit.MemoryBytes, "max-memory", "the bytes of working memory, as in 16GiB", &r.limits.MemoryBytes},
	}
}

// parseArguments always returns a request, so that its usage can be printed.
func parseArguments(arguments []string) (*request, error) {
	r := &request{format: "text"}
	if len(arguments) == 0 {
		return r, errors.New("no command given")
	}
	r.command = arguments[0]
	if asksForHelp(r.command) {
		return r, flag.ErrHelp
	}
	if slices.Contains([]string{"version", "-version", "--version"}, r.command) {
		r.command = "version"
		return r, versionArguments(arguments[1:])
	}
	flags, err := r.flagSet()
	if err != nil {
		return r, err
	}
	if err = flags.Parse(arguments[1:]); err == nil && flags.NArg() > 0 {
		r.file = flags.Arg(0)
		if r.command == "reduce" {
			r.vectors, err = vectorArguments(flags, flags.Args()[1:])
		} else {
			err = r.moreFiles(flags)
		}
	}
	switch {
	case errors.Is(err, flag.ErrHelp):
		r.help = flags
	case err != nil:
	case r.command == "points":
		err = r.checkPoints()
	case r.command == "sweep" && (r.table == "" || r.file == "-" && r.table == "-"):
		err = errors.New("sweep needs a FILE and a TABLE, and only one can be -")
	case r.file == "":
		err = fmt.Errorf("%s needs a FILE", r.command)
	case r.command == "reduce" && len(r.vectors) == 0:
		err = errors.New("reduce needs a VECTOR after the FILE")
	case r.command == "solve" && r.digits < 1:
		err = errors.New("-digits must be positive")
	}
	if err == nil && (r.workers < 0 || r.timeout < 0) {
		err = errors.New("-workers and -timeout cannot be negative")
	}
	return r, err
}

// moreFiles reads the arguments after the first file, among which there may be flags.
func (r *request) moreFiles(flags *flag.FlagSet) error {
	err := flags.Parse(flags.Args()[1:])
	switch {
	case err != nil || flags.NArg() == 0:
		return err
	case r.command != "sweep":
		return fmt.Errorf("%s takes one FILE, and %q is another", r.command, flags.Arg(0))
	case r.table != "":
		return fmt.Errorf("sweep takes one FILE and one TABLE, and %q is another", flags.Arg(0))
	}
	r.table = flags.Arg(0)
	return r.moreFiles(flags)
}

func asksForHelp(argument string) bool {
	return slices.Contains([]string{"help", "-h", "-help", "--help"}, argument)
}

func versionArguments(arguments []string) error {
	switch {
	case len(arguments) == 0:
		return nil
	case asksForHelp(arguments[0]):
		return flag.ErrHelp
	}
	return errors.New("version takes no arguments")
}

// vectorArguments returns the vectors of reduce. They may begin with a minus
// sign, so one that looks like a flag is refused unless "--" comes before it.
func vectorArguments(flags *flag.FlagSet, arguments []string) ([]string, error) {
	for i, argument := range arguments {
		if argument == "--" {
			return slices.Concat(arguments[:i], arguments[i+1:]), nil
		}
		if name, _, _ := strings.Cut(strings.TrimLeft(argument, "-"), "="); strings.HasPrefix(argument, "-") && flags.Lookup(name) != nil {
			return nil, fmt.Errorf("the flag %s must stand before the FILE", argument)
		}
	}
	return arguments, nil
}

func (r *request) flagSet() (*flag.FlagSet, error) {
	flags := flag.NewFlagSet(r.command, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	switch r.command {
	case "basis":
		r.orderingFlag(flags)
		r.formatFlag(flags, "text", "summary", "json", "latex", "svg")
		r.certifyFlag(flags)
	case "groebner":
		r.orderingFlag(flags)
		r.formatFlag(flags, "text", "summary", "latex")
		r.certifyFlag(flags)
	case "reduce":
		r.orderingFlag(flags)
		r.certifyFlag(flags)
	case "check":
		r.formatFlag(flags, "text", "json")
	case "solve":
		r.formatFlag(flags, "text", "json")
		r.certifyFlag(flags)
		flags.BoolVar(&r.onlyReal, "real", false, "over Q, give only the real solutions")
		r.digits = 15
		integerFlag(flags, &r.digits, "digits", fmt.Sprintf("over Q, give `N` significant digits (default %d)", r.digits))
	case "points":
		r.orderingFlag(flags)
		r.formatFlag(flags, "text", "summary", "json", "latex", "svg")
		r.certifyFlag(flags)
		r.pointsFlags(flags)
	case "sweep":
		flags.BoolVar(&r.onlyReal, "real", false, "give only the real solutions")
	default:
		return nil, fmt.Errorf("unknown command %q", r.command)
	}
	flags.Func("timeout", "give up after this `duration`, as in 90s (default none)", func(text string) (err error) {
		r.timeout, err = parseDuration(text)
		return err
	})
	integerFlag(flags, &r.workers, "workers", "work on at most `N` cores (default all)")
	for _, l := range r.limitFlags() {
		flags.Func(l.name, fmt.Sprintf("limit %s, to `N` (default %d)", l.what, limit.Set{}.Max(l.kind)), func(text string) (err error) {
			*l.value, err = parseAmount(text)
			return err
		})
	}
	return flags, nil
}

func (r *request) orderingFlag(flags *flag.FlagSet) {
	flags.Func("ordering", "the term ordering, by `name`: degrevlex (default), deglex, lex, or as in weighted(lex,2,3)", func(name string) (err error) {
		r.ordering, err = order.Parse(name)
		return err
	})
}

func (r *request) certifyFlag(flags *flag.FlagSet) {
	flags.BoolVar(&r.certify, "certify", false, "over Q, prove the result rather than confirm it at random primes")
}

func (r *request) formatFlag(flags *flag.FlagSet, formats ...string) {
	list := strings.Join(formats, ", ")
	flags.Func("format", "the `format` of the output: "+list+" (default text)", func(name string) error {
		if r.format = name; !slices.Contains(formats, name) {
			return errors.New("the formats are " + list)
		}
		return nil
	})
}

func (r *request) printUsage(w io.Writer) {
	fmt.Fprint(w, usage)
	if r.help != nil {
		fmt.Fprintf(w, "\nflags of %s:\n", r.command)
		r.help.SetOutput(w)
		r.help.PrintDefaults()
	}
}

// options returns the request as options for the library.
func (r *request) options() []border.Option {
	options := []border.Option{
		border.WithOrdering(r.ordering), border.WithWorkers(r.workers), border.WithLimits(r.limits), border.WithProgress(r.progress),
	}
	if r.certify {
		options = append(options, border.WithProof())
	}
	return options
}
