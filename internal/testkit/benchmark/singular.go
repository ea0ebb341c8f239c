package main

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/borderbasis/borderbasis/internal/testkit/singular"
)

// runSingular runs a script that leaves the milliseconds of the work itself in
// spent, and the size in count. Starting and reading the input are not counted.
func runSingular(name string, script func() (string, error)) side {
	if !singular.Installed() {
		return side{}
	}
	return side{name: "Singular " + name, run: func(ctx context.Context) (measurement, error) {
		code, err := script()
		if err != nil {
			return measurement{}, err
		}
		m, output, err := process(singular.Command(ctx, code+`print("measured " + string(spent) + " " + string(count));`))
		if err := cmp.Or(err, singular.Check(output)); err != nil {
			return m, err
		}
		_, figures, _ := strings.Cut(output, "measured ")
		_, err = fmt.Sscan(figures, &m.seconds, &m.size)
		m.seconds /= 1000
		return m, err
	}}
}

// onModule returns a script that declares the module of a problem, and goes on.
func onModule(p problem, rest string) func() (string, error) {
	return func() (string, error) {
		s, err := p.system()
		return singular.Ring(s.Variables, p.characteristic, "degrevlex") + singular.Module(s) + rest, err
	}
}

// singularBorder does the same work as the library. Listing the border is not
// counted.
func singularBorder(p problem) side {
	return runSingular("`std`, `reduce`", onModule(p, `
		int spent = -rtimer; module G = std(U); spent = spent + rtimer;
		module M = kbase(G); int count = vdim(G);
		module leads = lead(G); attrib(leads, "isSB", 1);
		module near = simplify(maxideal(1)*M + freemodule(r), 4 + 2);
		module rim; int i;
		for (i = 1; i <= ncols(near); i++) { if (reduce(near[i], leads) == 0) { rim[size(rim) + 1] = near[i]; } }
		spent = spent - rtimer; module tails = reduce(rim, G); spent = spent + rtimer;`))
}

// asIdeal declares the ideal I of a module U of rank 1.
const asIdeal = "ideal I = ideal(matrix(U));"

func singularFGLM(p problem) side {
	return runSingular("`fglm`", onModule(p, asIdeal+`
		list description = ringlist(R); description[3][1][1] = "lp";
		ideal G = std(I); def L = ring(description); setring L;
		int spent = -rtimer; ideal H = fglm(R, G); spent = spent + rtimer;
		attrib(H, "isSB", 1); int count = vdim(H);`))
}

func singularInterpolation(count int) side {
	return runSingular("`interpolation`", func() (string, error) {
		script := singular.Ring([]string{"x", "y", "z"}, prime, "degrevlex") + "list points; intvec orders;\n"
		for i, point := range randomPoints(count) {
			script += fmt.Sprintf("points[%d] = ideal(x-%d, y-%d, z-%d); orders[%[1]d] = 1;\n", i+1, point[0], point[1], point[2])
		}
		return script + `int spent = -rtimer; ideal G = interpolation(points, orders); spent = spent + rtimer;
			attrib(G, "isSB", 1); int count = vdim(G);`, nil
	})
}
