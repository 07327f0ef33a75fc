package rt

import "slices"

// A PromptTag identifies the prompts that an abort or a capture reaches.
type PromptTag struct {
	Header
	Name string
}

// TypeName implements [Object].
func (*PromptTag) TypeName() string { return "continuation-prompt-tag" }

var defaultTag = ValueOf(&PromptTag{Name: "default"})

// DefaultPromptTag is default-continuation-prompt-tag.
//
//scheme:primitive default-continuation-prompt-tag pure
func DefaultPromptTag() Value { return defaultTag }

// MakePromptTag is make-continuation-prompt-tag.
//
//scheme:primitive make-continuation-prompt-tag optional=1
func MakePromptTag(name Value) Value {
	tag := &PromptTag{}
	if !name.IsAbsent() {
		tag.Name = SymbolArgument("make-continuation-prompt-tag", name).Name
	}
	return ValueOf(tag)
}

// IsPromptTag is continuation-prompt-tag?.
//
//scheme:primitive continuation-prompt-tag? pure
func IsPromptTag(v Value) bool { return Is[*PromptTag](v) }

func tagArgument(who string, tag Value) Value {
	tag = tag.Or(defaultTag)
	if !IsPromptTag(tag) {
		panic(WrongType(who, "continuation-prompt-tag", tag))
	}
	return tag
}

func (t *Thread) prompt(who string, tag Value) *extent {
	e := t.extent.innermost(extentPrompt, tag)
	if e == nil {
		panic(Fail(ExnContract, "%s: continuation includes no prompt with the given tag: %v", who, tag))
	}
	return e
}

// CallWithPrompt is call-with-continuation-prompt.
//
//scheme:primitive call-with-continuation-prompt optional=2 needs=delimiters
func CallWithPrompt(t *Thread, d Depth, body, tag, handler Value, args ...Value) Value {
	const who = "call-with-continuation-prompt"
	ProcedureArgument(who, body, len(args))
	handler = handler.Or(False)
	if handler.IsTrue() && !IsProcedure(handler) {
		panic(WrongType(who, "procedure or #f", handler))
	}
	e := newExtent(extentPrompt, tagArgument(who, tag), handler)
	t.tailCopy(body, args)
	return t.protect(d, e)
}

// CallWithDefaultPrompt calls thunk as a top-level form is evaluated.
//
//scheme:primitive %call-with-prompt handle
func CallWithDefaultPrompt(t *Thread, d Depth, thunk Value) Value {
	t.Tail0(thunk)
	return t.protect(d, &extent{kind: extentPrompt, first: defaultTag, second: False})
}

// Abort is abort-current-continuation.
//
//scheme:primitive abort-current-continuation needs=prompts
func Abort(t *Thread, d Depth, tag Value, args ...Value) Value {
	return t.abort(d, tagArgument("abort-current-continuation", tag), slices.Clone(args))
}

func (t *Thread) abort(d Depth, tag Value, args []Value) Value {
	from, prompt := t.extent.barrier, t.prompt("abort-current-continuation", tag)
	if stopped := t.leave(d, prompt.parent); stopped != nil {
		return t.leaveLater(from, stopped, func(t *Thread, d Depth, _ Value) Value { return t.abort(d, tag, args) })
	}
	handler := prompt.second
	if handler.IsFalse() {
		// The default handler takes a thunk, and calls it under the same prompt.
		handler = NewControl("default-prompt-handler", Exactly(1), func(t *Thread, d Depth, args []Value) Value {
			return CallWithPrompt(t, d, args[0], tag, False)
		})
	}
	return t.jump(from, prompt, t.tailCopy(handler, args))
}

// PromptAvailable is continuation-prompt-available?.
//
//scheme:primitive continuation-prompt-available? optional=1
func PromptAvailable(t *Thread, tag, k Value) bool {
	const who = "continuation-prompt-available?"
	tag, e := tagArgument(who, tag), t.extent
	if !k.IsAbsent() {
		e = t.extentOf(who, k)
	}
	return e.innermost(extentPrompt, tag) != nil
}
