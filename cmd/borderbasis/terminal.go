package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/borderbasis/borderbasis/border"
)

// A meter shows progress on one line of a terminal, and nothing elsewhere.
type meter struct {
	mutex    sync.Mutex
	terminal io.Writer // nil if there is none, or once the meter has stopped
	start    time.Time
	next     time.Time // when the line may change again
	width    int       // of the line on show
	columns  int       // of the terminal, or 0 if that is unknown
}

// meterPeriod also keeps a short run from showing anything.
const meterPeriod = 200 * time.Millisecond

func newMeter(w io.Writer) *meter {
	m := &meter{start: time.Now(), next: time.Now().Add(meterPeriod)}
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		m.terminal = w
		m.columns, _, _ = term.GetSize(int(file.Fd()))
	}
	return m
}

func (m *meter) show(p border.Progress) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.terminal == nil || time.Now().Before(m.next) {
		return
	}
	line := fmt.Sprintf("%.1fs  %s: %d", time.Since(m.start).Seconds(), p.Phase, p.Done)
	if p.Degree > 0 {
		line += fmt.Sprintf(", at degree %d", p.Degree)
	}
	if m.columns > 0 { // a line that wraps could not be wiped
		line = fmt.Sprintf("%.*s", m.columns-1, line)
	}
	fmt.Fprintf(m.terminal, "\r%-*s", m.width, line)
	m.next, m.width = time.Now().Add(meterPeriod), max(m.width, len(line))
}

// stop wipes the line for good.
func (m *meter) stop() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.terminal != nil && m.width > 0 {
		fmt.Fprint(m.terminal, "\r"+strings.Repeat(" ", m.width)+"\r")
	}
	m.terminal = nil
}

// output is standard output. It stops the meter, and marks its errors as its own.
type output struct {
	w     io.Writer
	meter *meter
}

func (o *output) Write(data []byte) (int, error) {
	o.meter.stop()
	n, err := o.w.Write(data)
	if err != nil {
		return n, &writeError{err}
	}
	return n, nil
}
