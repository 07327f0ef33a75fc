package paths

import (
	"runtime"
	"strings"

	"github.com/scheme2go/scheme2go/rt"
)

// A convention is the syntax of a path.
type convention bool

const (
	unix    convention = false
	windows convention = true
	native  convention = runtime.GOOS == "windows"
)

func (c convention) name() string {
	if c == windows {
		return "windows"
	}
	return "unix"
}

func (c convention) path(text string) *Path { return &Path{text: text, convention: c} }

// A Path is an immutable path. Its text is not empty and has no nul byte.
type Path struct {
	rt.Header
	text       string
	convention convention
}

// New returns the native path with the bytes of text.
func New(text string) rt.Value { return native.path(text).Value() }

// Value returns p as a Value.
func (p *Path) Value() rt.Value { return rt.ValueOf(p) }

// TypeName implements [rt.Object].
func (p *Path) TypeName() string {
	if p.isNative() {
		return "path"
	}
	return p.convention.name() + "-path"
}

// String returns the bytes of p.
func (p *Path) String() string { return p.text }

// isNative reports whether p follows the convention of this system.
func (p *Path) isNative() bool { return p.convention == native }

// EqualTo makes paths equal? when they have the same bytes and convention.
func (p *Path) EqualTo(other rt.Value) bool {
	q, ok := rt.As[*Path](other)
	return ok && p.text == q.text && p.convention == q.convention
}

// EqualHash agrees with [Path.EqualTo].
func (p *Path) EqualHash() uint64 {
	var hash uint64
	for i := range len(p.text) {
		hash = hash*31 + uint64(p.text[i])
	}
	return hash
}

// IsPath is path?.
//
//scheme:primitive path? pure
func IsPath(v rt.Value) bool {
	p, ok := rt.As[*Path](v)
	return ok && p.isNative()
}

// IsPathForSomeSystem is path-for-some-system?.
//
//scheme:primitive path-for-some-system? pure
func IsPathForSomeSystem(v rt.Value) bool { return rt.Is[*Path](v) }

// IsPathString is path-string?.
//
//scheme:primitive path-string? pure
func IsPathString(v rt.Value) bool {
	if s := v.Str(); s != nil {
		return isWellFormed(s.Text())
	}
	return IsPath(v)
}

func isWellFormed(text string) bool { return text != "" && strings.IndexByte(text, 0) < 0 }

// checked returns the path for text, which came from the argument source.
func (c convention) checked(who, text string, source rt.Value) *Path {
	switch {
	case text == "":
		panic(rt.Fail(rt.ExnContract, "%s: path string is empty", who))
	case !isWellFormed(text):
		panic(rt.Fail(rt.ExnContract, "%s: path string contains a null character: %v", who, source))
	}
	return c.path(text)
}

// Argument requires a native path or a string, and returns it as a path.
func Argument(who string, v rt.Value) *Path {
	if !IsPath(v) && !rt.IsString(v) {
		panic(rt.WrongType(who, "path or string", v))
	}
	return anyArgument(who, v)
}

// anyArgument is like [Argument], but takes paths of either convention.
func anyArgument(who string, v rt.Value) *Path {
	if s := v.Str(); s != nil {
		return native.checked(who, s.Text(), v)
	}
	return rt.ObjectArgument[*Path](who, "path (for any platform) or string", v)
}

func conventionArgument(who string, v rt.Value) convention {
	switch v {
	case rt.Absent:
		return native
	case rt.Sym("unix"):
		return unix
	case rt.Sym("windows"):
		return windows
	}
	panic(rt.WrongType(who, "'unix or 'windows", v))
}

// ConventionType is path-convention-type.
//
//scheme:primitive path-convention-type
func ConventionType(v rt.Value) rt.Value {
	return rt.Sym(rt.ObjectArgument[*Path]("path-convention-type", "path (for any platform)", v).convention.name())
}

// SystemConventionType is system-path-convention-type.
//
//scheme:primitive system-path-convention-type pure
func SystemConventionType() rt.Value { return rt.Sym(native.name()) }
