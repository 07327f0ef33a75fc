package reader

import (
	"fmt"
	"strings"
	"testing"

	"github.com/scheme2go/scheme2go/rt"
	"github.com/scheme2go/scheme2go/rt/lexical"
	"github.com/scheme2go/scheme2go/rt/port"
	"github.com/scheme2go/scheme2go/rt/printer"
)

// attempt runs body on a new thread, and returns what it raises, or #f.
func attempt(body func(th *rt.Thread)) rt.Value {
	th, raised := rt.NewThread(), rt.False
	th.Run(func(rt.Depth) rt.Value {
		printer.PrintHashTable.Set(th, rt.True)
		if v, failed := th.Catch(func() { body(th) }); failed {
			raised = v
		}
		return rt.Void
	})
	return raised
}

func message(exn rt.Value) string { return exn.Fields()[0].Str().Text() }

func succeed(t testing.TB, body func(th *rt.Thread)) {
	t.Helper()
	if raised := attempt(body); raised.IsTrue() {
		t.Errorf("raised %s", message(raised))
	}
}

func open(th *rt.Thread, text string) *port.Input {
	in := port.InputFromBytes(rt.Sym("string"), []byte(text))
	in.CountLines(th)
	return in
}

// rewrite reads all of text and writes it again.
func rewrite(th *rt.Thread, text string, options Options) string {
	var data []string
	in := open(th, text)
	for v := Read(th, in, options); v != rt.EOF; v = Read(th, in, options) {
		data = append(data, printer.WriteString(th, v))
	}
	return strings.Join(data, " ")
}

func checkRewrites(t *testing.T, options Options, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		succeed(t, func(th *rt.Thread) {
			if got := rewrite(th, c[0], options); got != c[1] {
				t.Errorf("%q read as %s, want %s", c[0], got, c[1])
			}
		})
	}
}

// syntax stands in for the front end's syntax objects.
type syntax struct {
	rt.Header
	datum rt.Value
	at    Location
	shape byte
}

func (*syntax) TypeName() string { return "syntax" }

func (s *syntax) WriteText(write func(rt.Value) string) string {
	shape := strings.Trim(string(rune(s.shape)), "\x00")
	return fmt.Sprintf("<%d:%d:%d+%d%s %s>", s.at.Line, s.at.Column, s.at.Position, s.at.Span, shape, write(s.datum))
}

var program = Options{
	Source: rt.Sym("f.scm"),
	Wrap: func(v rt.Value, at Location, shape byte) rt.Value {
		return rt.ValueOf(&syntax{datum: v, at: at, shape: shape})
	},
	Unwrap: func(v rt.Value) rt.Value {
		if s, ok := rt.As[*syntax](v); ok {
			return s.datum
		}
		return v
	},
}

var notation = [][2]string{
	{"", ""},
	{"\ufeff a\u00a0b\fc ; d", "a b c"},
	{"(1 [2 {3}] . 4) (1 . (2)) ()", "(1 (2 (3)) . 4) (1 2) ()"},
	{"(1 . < . 2) (a b . op . c d)", "(< 1 2) (op a b c d)"},
	{"(1 #;#;2 3 #| a #| b |# |# 4 #;x . #;y 5 #;z)", "(1 4 . 5)"},
	{"#t #F #true #false #t#f", "#t #f #t #f #t #f"},
	{"-5 007 1/2 .5 #xff #e1.5 #b#i1 99999999999999999999", "-5 7 1/2 0.5 255 3/2 1.0 99999999999999999999"},
	{"+ - ... 1+ .a 1e 1/x a#b #%app", "+ - ... 1+ .a 1e 1/x a#b #%app"},
	{`|a b| a|B c|d a\ b \1 || |a\b| |.| a\|b`, `|a b| |aB cd| |a b| |1| || |a\b| |.| a\|b`},
	{`(a"b"c(d)e'f)`, `(a "b" c (d) e (quote f))`},
	{"`(,a ,@b) #'c", "(quasiquote ((unquote a) (unquote-splicing b))) (syntax c)"},
	{"#`(#,a #,@b)", "(quasisyntax ((unsyntax a) (unsyntax-splicing b)))"},
	{"#ci(A |B| #cs C D) E", "(a B C d) E"},
	{"A #!fold-case B (C) #!no-fold-case D", "A b (c) D"},
	{"#!/bin/sh \\\nmore\n1 #! text\n2", "1 2"},
	{`#!r6rs 1 "\x3bb;"`, `1 "λ"`},
	{"#(1 #[2]) #4(a b) #2() #0()", "#(1 #(2)) #(a b b b) #(0 0) #()"},
	{"#&(1) #:k #:|a b| #:1", "#&(1) #:k #:|a b| #:1"},
	{`#\a #\( #\  #\SPACE #\101 #\7 #\x #\x41 #\u3bb #\U1D11E #\delete #\a1`, `#\a #\( #\space #\space #\A #\7 #\x #\A #\λ #\𝄞 #\rubout #\a 1`},
	{`"\a\e\1234\x41B\x41;\u3bb\'\|?"`, `"\a\eS4ABA;λ'|?"`},
	{"\"a\\\n b\" \"a\\ \n b\" \"a\r\nb\"", `"a b" "ab" "a\r\nb"`},
	{`#"a\377\0" #u8(1 65) #vu8()`, `#"a\377\0" #"\1A" #""`},
	{"#<<END\na\\n\nENDS\nEND\n1 #<<.\n.", `"a\\n\nENDS" 1 ""`},
	{`#rx"a+" #px#"\\d"`, `#rx"a+" #px#"\\d"`},
	{`#hash(("k" . 1) ["k" . 2]) #hasheq((a 1))`, `#hash(("k" . 2)) #hasheq((a . (1)))`},
	{"#0=(1 . #0#) #5=#(#&#5#)", "#0=(1 . #0#) #0=#(#&#0#)"},
	{"#7=(#3=(p . #3#) . #7#)", "#1=(#0=(p . #0#) . #1#)"},
	{"(#0=(#;#1=(#0#) #0#) #1#)", "(#0=(#0#) (#0#))"},
	{"(#0=(#1=#0#) #1#) #0=#hash((a . #0#))", "(#0=(#0#) #0#) #0=#hash((a . #0#))"},
	{"\"\xff\" “a”", `"?" “a”`},
}

func TestNotation(t *testing.T) { checkRewrites(t, Options{}, notation) }

func TestStandardNotation(t *testing.T) {
	checkRewrites(t, Options{Standard: true}, [][2]string{
		{`"\x41;\x3bb;"`, `"Aλ"`},
		{"\"a\\\n   b\"", `"ab"`},
		{`1.5|53 1|24 -.5|1 1e2|5+2|10i #e1.1|24 a1|5| 1/2|3|`, `1.5 1.0 -0.5 100.0+2.0i 11/10 a15 |1/23|`},
		{`|\x41;\|| a\x20;b`, `A\| |a b|`},
	})
	checkRewrites(t, Options{}, [][2]string{{`#!fold-case Ab "C" #!no-fold-case D E`, `ab "C" D E`}})
}

func TestWrapping(t *testing.T) {
	checkRewrites(t, program, [][2]string{
		{"[a\r\n . λ]", "<1:0:1+8[ (<1:1:2+1 a> . <2:3:7+1 λ>)>"},
		{"\ta\tb", "<1:1:2+1 a> <1:3:4+1 b>"},
		{"'a", "<1:0:1+2 (<1:0:1+1 quote> <1:1:2+1 a>)>"},
		{"#{#&1}", "<1:0:1+6{ #(<1:2:3+3 #&<1:4:5+1 1>>)>"},
		{"#hash((a . (b)))", "<1:0:1+16 #hash((a . (b)))>"},
		{"\"a\r\nb\"", `<1:0:1+5 "a\nb">`},
		{"(#0=x #0#)", "<1:0:1+10 (<1:4:5+1 x> <1:4:5+1 x>)>"},
		{"(#0=((a) #1=(#0#)) #1#)", "<1:0:1+23 (<1:1:2+17 #0=((a) (#0#))> <1:19:20+3 #0=(((a) #0#))>)>"},
		{"; \xe9\n1", "<2:0:5+1 1>"},
		{"#lang m\n1", "<1:0:1+9 (<1:0:1+5 module> <1:0:1+5 f> <1:6:7+1 m> <2:0:9+1 1>)>"},
	})
}

func TestOnlyProgramsHaveImmutableStrings(t *testing.T) {
	succeed(t, func(th *rt.Thread) {
		plain, wrapped := Read(th, open(th, `"a"`), Options{}), Read(th, open(th, `"a"`), program)
		if plain.Str().Immutable || !program.Unwrap(wrapped).Str().Immutable {
			t.Error("wrong mutability")
		}
	})
}

var mistakes = []struct {
	text, want string
	eof        bool
}{
	{"(define (f x)\n  (* x x)\n(f 3)", "1:1: read: expected a `)` to close this `(`\n" +
		"  indentation suggests that the `(` at line 1, column 1 should be closed before line 3", true},
	{"(module m l\n(define a\n  1\n(f))", "1:1: read: expected a `)` to close this `(`\n" +
		"  indentation suggests that the `(` at line 2, column 1 should be closed before line 4", true},
	{"(let ([x 1)])", "1:11: read: expected `]` to close the `[` at line 1, column 7, but found `)`", false},
	{"(f \"a)\n(g \"b\")", "2:6: read: expected a `\"` to close this string\n  the string that starts on line 1", true},
	{" )", "1:2: read: unexpected `)`: nothing is open", false},
	{"(')", "1:3: read: unexpected `)`: a datum must follow `'`", false},
	{"(f “a”)", "1:4: read: `“` is a curly quote", false},
	{"\"caf\xe9\"", "1:5: read: this text is not UTF-8", false},
	{"caf\xe9", "1:4: read: this text is not UTF-8", false},
	{"'", "1:1: read: expected a datum after `'`", true},
	{"#| #| |#", "1:1: read: expected a `|#`", true},
	{"a|b", "1:2: read: expected a `|`", true},
	{"#<<A\nb", "1:1: read: expected a line of just `A`", true},
	{"#", "1:1: read: expected something after `#`", true},
	{".", "1:1: read: illegal use of `.`", false},
	{"(. a)", "1:2: read: illegal use of `.`", false},
	{"(a .)", "1:5: read: illegal use of `.`", false},
	{"(a . b c)", "1:1: read: illegal use of `.`", false},
	{"(a . b .)", "1:9: read: illegal use of `.`", false},
	{"(a . b . c . d)", "1:12: read: illegal use of `.`", false},
	{"#(a . b)", "1:5: read: illegal use of `.`", false},
	{`#\bogus`, "1:1: read: bad character constant", false},
	{`#\uD800`, "1:1: read: no character has this code", false},
	{`"a\q"`, "1:3: read: unknown escape sequence `\\q`", false},
	{`#"λ"`, "1:1: read: the character `λ` does not fit", false},
	{"#<void>", "1:1: read: bad syntax `#<`", false},
	{"#xZ", "1:1: read: bad number", false},
	{"1/0", "1:1: read: division by zero in `1/0`", false},
	{"#e1e99999999999", "1:1: read: exponent too large", false},
	{"#2(a b c)", "1:1: read: vector length 2 is too small", false},
	{"#999999999(0)", "1:1: read: vector length 999999999 is too large", false},
	{"#999999999999(0)", "1:1: read: the number in `#999999999999(` is too large", false},
	{"#u8(256)", "1:1: read: the elements of `#u8(`", false},
	{"#u8((1))", "1:1: read: the elements of `#u8(`", false},
	{"#hash(a)", "1:1: read: each element of `#hash(`", false},
	{`#rx"("`, "1:1: read: bad regular expression", false},
	{"#0#", "1:1: read: no `#0=` comes before", false},
	{"(#0=a #0=b)", "1:7: read: the label `#0=` is defined twice", false},
	{"#0=#1=#0#", "1:1: read: the label `#0=` refers to nothing but itself", false},
	{"#reader m", "1:1: read: `#reader` is not allowed", false},
}

func TestMistakes(t *testing.T) {
	for _, c := range mistakes {
		raised := attempt(func(th *rt.Thread) { rewrite(th, c.text, program) })
		if !rt.ExnRead.Has(raised) {
			t.Errorf("%q raised no read error", c.text)
		} else if got := message(raised); !strings.HasPrefix(got, "f.scm:"+c.want) || rt.ExnReadEOF.Has(raised) != c.eof {
			t.Errorf("%q raised %s: %s\nwant %s", c.text, raised.StructType().Name, got, c.want)
		}
	}
}

func TestErrorHasSrclocAndLeavesTheRest(t *testing.T) {
	succeed(t, func(th *rt.Thread) {
		in := open(th, "\n\n   ) 2")
		raised, _ := th.Catch(func() { ReadDatum(th, in.Value()) })
		got := printer.WriteString(th, rt.List(raised.Fields()[2], ReadDatum(th, in.Value())))
		if want := "((#(struct:srcloc string 3 3 6 1)) 2)"; got != want || !strings.HasPrefix(message(raised), "read: ") {
			t.Errorf("got %s and %q, want %s", got, message(raised), want)
		}
	})
}

func TestParameters(t *testing.T) {
	for _, c := range []struct {
		parameter  *rt.Parameter
		text, want string // an empty want is an error
	}{
		{lexical.CaseSensitive, "(Ab |Cd|)", "(ab |Cd|)"},
		{lexical.AcceptBarQuote, "(|a b|)", "(|a b|)"},
		{DecimalAsInexact, "(1.25 1e2)", "(5/4 100)"},
		{SquareBracketAsParen, "[a]", ""},
		{CurlyBraceAsParen, "{a}", ""},
		{AcceptBox, "#&1", ""},
		{AcceptDot, "(a . b)", ""},
		{AcceptInfixDot, "(a . b . c)", ""},
		{AcceptGraph, "#0=a", ""},
		{AcceptQuasiquote, "`a", ""},
	} {
		got := ""
		raised := attempt(func(th *rt.Thread) {
			c.parameter.Set(th, rt.False)
			got = rewrite(th, c.text, Options{})
		})
		if got != c.want || rt.ExnRead.Has(raised) != (c.want == "") {
			t.Errorf("%q read as %q, want %q", c.text, got, c.want)
		}
	}
}

func TestDeepNesting(t *testing.T) {
	const depth = 1_000_000
	text := "#0=" + strings.Repeat("(", depth) + "#0#" + strings.Repeat(")", depth)
	succeed(t, func(th *rt.Thread) {
		if rewrite(th, text, Options{}) != text {
			t.Error("the text changed")
		}
	})
}

// FuzzRead checks that any text is either refused with a read error, or read
// as data whose written form reads back as itself.
func FuzzRead(f *testing.F) {
	for _, c := range notation {
		f.Add(c[0], false)
	}
	for _, c := range mistakes {
		f.Add(c.text, true)
	}
	f.Fuzz(func(t *testing.T, text string, standard bool) {
		written, wrapping := "", program
		wrapping.Standard = standard
		for _, body := range []func(*rt.Thread){
			func(th *rt.Thread) { Read(th, open(th, text), wrapping) },
			func(th *rt.Thread) {
				printer.PrintGraph.Set(th, rt.True)
				printer.PrintVectorLength.Set(th, rt.True)
				written = rewrite(th, text, Options{Standard: standard})
			},
		} {
			if raised := attempt(body); raised.IsTrue() && !rt.ExnRead.Has(raised) {
				t.Fatalf("raised %s", message(raised))
			}
		}
		succeed(t, func(th *rt.Thread) {
			printer.PrintGraph.Set(th, rt.True)
			printer.PrintVectorLength.Set(th, rt.True)
			if again := rewrite(th, written, Options{}); again != written {
				t.Errorf("%s read back as %s", written, again)
			}
		})
	})
}

func BenchmarkReadProgram(b *testing.B) {
	const form = "; Adds up.\n(define (sum-of-squares items)\n  (let loop ([rest items] [sum 0])\n" +
		"    (if (null? rest) (list 'total \"squares\" sum) (loop (cdr rest) (+ sum 1.5)))))\n"
	text := strings.Repeat(form, 1<<20/len(form))
	b.SetBytes(int64(len(text)))
	succeed(b, func(th *rt.Thread) {
		for b.Loop() {
			for in, v := open(th, text), rt.Void; v != rt.EOF; {
				v = Read(th, in, program)
			}
		}
	})
}
