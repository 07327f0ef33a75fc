package paths

import (
	"strings"

	"github.com/scheme2go/scheme2go/rt"
)

// Build is build-path.
//
//scheme:primitive build-path
func Build(base rt.Value, more ...rt.Value) rt.Value {
	c := native
	for _, v := range append([]rt.Value{base}, more...) {
		if p, ok := rt.As[*Path](v); ok {
			c = p.convention
			break
		}
	}
	return c.build("build-path", base, more)
}

// BuildWithConvention is build-path/convention-type.
//
//scheme:primitive build-path/convention-type
func BuildWithConvention(kind, base rt.Value, more ...rt.Value) rt.Value {
	const who = "build-path/convention-type"
	return conventionArgument(who, kind).build(who, base, more)
}

func (c convention) build(who string, base rt.Value, more []rt.Value) rt.Value {
	built := c.partArgument(who, base)
	for _, v := range more {
		part := c.partArgument(who, v)
		if anchor := part.anchor(); anchor == complete || anchor == currentDrive && !built.isDrive() {
			panic(rt.Fail(rt.ExnContract, `%s: absolute path "%s" cannot be appended to the base path "%s"`,
				who, part.text, built.text))
		}
		built = built.join(part)
	}
	return built.Value()
}

func (c convention) partArgument(who string, v rt.Value) *Path {
	switch {
	case v == rt.Sym("up"):
		return c.path("..")
	case v == rt.Sym("same"):
		return c.path(".")
	case !rt.IsString(v) && !IsPathForSomeSystem(v):
		panic(rt.WrongType(who, "path, string, 'up, 'same", v))
	}
	p := anyArgument(who, v)
	if p.convention != c {
		panic(rt.Fail(rt.ExnContract, "%s: convention is incompatible with that of the path being built: %v", who, v))
	}
	return p
}

func (p *Path) isDrive() bool {
	a := p.parse()
	return a.anchor == complete && len(a.elements) == 0
}

// join appends a path that is not complete.
func (p *Path) join(tail *Path) *Path {
	c := p.convention
	if p.isLiteral() || tail.isLiteral() {
		a, b := p.parse(), tail.parse()
		a.elements, a.directory, a.literal = append(a.elements, b.elements...), b.directory, true
		return a.withoutDots().path()
	}
	text := p.text
	if !c.endsInSeparator(text) {
		text += c.separator()
	}
	return c.path(text + strings.TrimLeft(tail.text[tail.tildeEscape():], "/"+c.separator()))
}

// completedBy returns p as seen from the complete path base.
func (p *Path) completedBy(base *Path) *Path {
	switch p.anchor() {
	case complete:
		return p
	case currentDrive:
		base = base.convention.path(base.parse().root)
	}
	return base.join(p)
}

// ToComplete is path->complete-path.
//
//scheme:primitive path->complete-path optional=1
func ToComplete(t *rt.Thread, v, from rt.Value) rt.Value {
	const who = "path->complete-path"
	p := anyArgument(who, v)
	if from.IsAbsent() {
		if !p.isNative() {
			panic(rt.Fail(rt.ExnContract, "%s: no second path given, and given path is not for the current platform: %v", who, v))
		}
		if p.anchor() == complete {
			return p.Value()
		}
		CheckAccess(t, who, rt.False, Exists)
		return p.completedBy(currentDirectory(t)).Value()
	}
	base := anyArgument(who, from)
	switch {
	case base.convention != p.convention:
		panic(rt.Fail(rt.ExnContract, "%s: convention of first path incompatible with convention of second path: %v", who, from))
	case base.anchor() != complete:
		panic(rt.Fail(rt.ExnContract, `%s: second argument is not a complete path: "%s"`, who, base.text))
	}
	return p.completedBy(base).Value()
}

// ToDirectory is path->directory-path.
//
//scheme:primitive path->directory-path
func ToDirectory(v rt.Value) rt.Value {
	return anyArgument("path->directory-path", v).asDirectory().Value()
}

func (p *Path) asDirectory() *Path {
	c := p.convention
	if strings.HasSuffix(p.text, c.separator()) || c.endsInSeparator(p.text) && !p.isLiteral() {
		return p
	}
	return c.path(p.text + c.separator())
}
