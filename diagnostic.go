package scheme2go

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/scheme2go/scheme2go/expander"
	"github.com/scheme2go/scheme2go/expander/syntax"
	"github.com/scheme2go/scheme2go/frontend"
	"github.com/scheme2go/scheme2go/rt"
)

// A Severity says whether a diagnostic stops the build.
type Severity string

// The severities.
const (
	SeverityError   Severity = "error"
	SeverityWarning Severity = "warning"
)

// A Range is a stretch of a source file. File is empty if the place is unknown.
type Range struct {
	File   string `json:"file,omitempty"`
	Line   int    `json:"line,omitempty"`   // from 1
	Column int    `json:"column,omitempty"` // from 1, in characters
	Length int    `json:"length,omitempty"` // in characters
	Source string `json:"source,omitempty"` // the text of the line
}

// A Diagnostic is one problem in a program.
type Diagnostic struct {
	Severity Severity `json:"severity"`
	Message  string   `json:"message"`
	Range
	Notes []Note `json:"notes,omitempty"`
}

// A Note adds to a diagnostic, perhaps about another place.
type Note struct {
	Message string `json:"message"`
	Range
}

// An Error is the problems that stopped a program from being compiled.
type Error struct{ Diagnostics []Diagnostic }

func (e *Error) Error() string {
	var text strings.Builder
	for _, d := range e.Diagnostics {
		text.WriteString(d.Format(false))
	}
	return strings.TrimSuffix(text.String(), "\n")
}

// Format returns the diagnostic as lines of text, for a terminal if colored.
func (d Diagnostic) Format(colored bool) string {
	color := map[Severity]string{SeverityError: "1;31", SeverityWarning: "1;35"}[d.Severity]
	text := d.format(string(d.Severity), d.Message, color, colored)
	for _, note := range d.Notes {
		text += note.format("note", note.Message, "1;36", colored)
	}
	return text
}

func (r Range) format(label, message, color string, colored bool) string {
	paint := func(code, text string) string {
		if !colored {
			return text
		}
		return "\x1b[" + code + "m" + text + "\x1b[0m"
	}
	text := paint(color, label+":") + " " + printable(message) + "\n"
	if r.File != "" {
		text = paint("1", fmt.Sprintf("%s:%d:%d:", printable(r.File), r.Line, r.Column)) + " " + text
	}
	line := []rune(printable(r.Source))
	if r.Column < 1 || r.Column > len(line)+1 || len(line) == 0 {
		return text
	}
	// A very long line is shown only around the place.
	const around = 100
	from := max(0, r.Column-1-around)
	line, column := line[from:min(len(line), r.Column+around)], r.Column-1-from
	indent := strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, string(line[:column]))
	marker, number := "^"+strings.Repeat("~", max(0, min(r.Length, len(line)-column)-1)), strconv.Itoa(r.Line)
	return fmt.Sprintf("%s %s | %s\n %s | %s%s\n", text, number, string(line), strings.Repeat(" ", len(number)), indent, paint(color, marker))
}

// printable keeps a file's control characters from acting on the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' && r != '\t' && r != '\n' || r >= 0x7f && r < 0xa0 {
			return '\ufffd'
		}
		return r
	}, text)
}

func (c *compilation) rangeOf(at *syntax.Location) Range {
	if at == nil || at.Line < 1 || at.File() == "" {
		return Range{}
	}
	return Range{shownPath(at.File()), at.Line, at.Column + 1, max(at.Span, 1), c.front.Line(at.File(), at.Line)}
}

// shownPath makes a path relative to the current folder if it is inside that.
func shownPath(path string) string {
	if here, err := os.Getwd(); err == nil {
		if relative, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(relative) {
			return relative
		}
	}
	return path
}

func (c *compilation) diagnostic(severity Severity, at *syntax.Location, message string) Diagnostic {
	return Diagnostic{Severity: severity, Message: message, Range: c.rangeOf(at)}
}

func (c *compilation) fromProblem(p syntax.Problem, severity Severity) Diagnostic {
	d := c.diagnostic(severity, p.Location(), p.Text(c.thread))
	unbound := strings.HasPrefix(p.Message, expander.UnboundMessage) || p.Message == frontend.UndefinedMessage
	switch {
	case unbound && severity == SeverityError:
		d.Message = p.Form.Symbol().Name + ": " + p.Message
	case d.File != "" && p.Detail != nil && p.Detail.IsIdentifier():
		d.Message = p.Who + ": " + p.Message + ": " + p.Detail.Symbol().Name
	case d.File != "" && p.Form != nil && p.Form.IsIdentifier() && p.Form.Symbol().Name != p.Who:
		d.Message = p.Who + ": " + p.Message + ": " + p.Form.Symbol().Name
	case d.File != "":
		d.Message = p.Who + ": " + p.Message // the source line shows the form
	}
	for _, note := range p.Notes {
		d.Notes = append(d.Notes, Note{note.Text, c.rangeOf(note.At)})
	}
	if unbound {
		for _, hint := range c.front.Hints(c.thread, p.Form) {
			d.Notes = append(d.Notes, Note{Message: hint})
		}
	}
	return d
}

// placePrefix matches the place that the reader and the loader put before a message.
var placePrefix = regexp.MustCompile(`^(?s)(.+?):(\d+):(\d+): (.*)$`)

// diagnose describes a value that was raised while compiling.
func (c *compilation) diagnose(raised rt.Value, severity Severity) []Diagnostic {
	if e := syntax.ErrorIn(raised); e != nil {
		var all []Diagnostic
		for _, p := range e.Problems {
			all = append(all, c.fromProblem(p, severity))
		}
		return all
	}
	message := rt.ExnMessage(c.thread, raised)
	parts := placePrefix.FindStringSubmatch(message)
	if parts == nil {
		return []Diagnostic{c.diagnostic(severity, expander.PlaceOfCause(raised), message)}
	}
	at := &syntax.Location{Source: rt.NewString(parts[1])}
	at.Line, _ = strconv.Atoi(parts[2])
	at.Column, _ = strconv.Atoi(parts[3])
	at.Column--
	return []Diagnostic{c.diagnostic(severity, at, parts[4])}
}

// unwrapPath drops the operation and path from an error, for a message that has its own.
func unwrapPath(err error) error {
	if pathError := (*fs.PathError)(nil); errors.As(err, &pathError) {
		return pathError.Err
	}
	return err
}
