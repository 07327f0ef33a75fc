package interp

import "github.com/scheme2go/scheme2go/rt"

func evaluateAll(t *rt.Thread, d rt.Depth, locals []rt.Value, args []node) []rt.Value {
	values := make([]rt.Value, len(args))
	for i, arg := range args {
		values[i] = arg(t, d, locals)
	}
	return values
}

func (b *builder) call(f node, args []node, tail bool) node {
	if tail {
		return tailCall(f, args)
	}
	frames := b.nesting + 2
	switch len(args) {
	case 0:
		return func(t *rt.Thread, d rt.Depth, l []rt.Value) rt.Value { return t.Call0(d+frames, f(t, d, l)) }
	case 1:
		x := args[0]
		return func(t *rt.Thread, d rt.Depth, l []rt.Value) rt.Value {
			return t.Call1(d+frames, f(t, d, l), x(t, d, l))
		}
	case 2:
		x, y := args[0], args[1]
		return func(t *rt.Thread, d rt.Depth, l []rt.Value) rt.Value {
			return t.Call2(d+frames, f(t, d, l), x(t, d, l), y(t, d, l))
		}
	case 3:
		x, y, z := args[0], args[1], args[2]
		return func(t *rt.Thread, d rt.Depth, l []rt.Value) rt.Value {
			return t.Finish(d+frames, f(t, d, l).Callee().Call3(t, d+frames, x(t, d, l), y(t, d, l), z(t, d, l)))
		}
	}
	request := tailCall(f, args)
	return func(t *rt.Thread, d rt.Depth, l []rt.Value) rt.Value { return t.Finish(d+frames, request(t, d, l)) }
}

func tailCall(f node, args []node) node {
	switch len(args) {
	case 0:
		return func(t *rt.Thread, d rt.Depth, l []rt.Value) rt.Value { return t.Tail0(f(t, d, l)) }
	case 1:
		x := args[0]
		return func(t *rt.Thread, d rt.Depth, l []rt.Value) rt.Value { return t.Tail1(f(t, d, l), x(t, d, l)) }
	case 2:
		x, y := args[0], args[1]
		return func(t *rt.Thread, d rt.Depth, l []rt.Value) rt.Value {
			return t.Tail2(f(t, d, l), x(t, d, l), y(t, d, l))
		}
	case 3:
		x, y, z := args[0], args[1], args[2]
		return func(t *rt.Thread, d rt.Depth, l []rt.Value) rt.Value {
			return t.Tail3(f(t, d, l), x(t, d, l), y(t, d, l), z(t, d, l))
		}
	case 4:
		x, y, z, w := args[0], args[1], args[2], args[3]
		return func(t *rt.Thread, d rt.Depth, l []rt.Value) rt.Value {
			return t.Tail4(f(t, d, l), x(t, d, l), y(t, d, l), z(t, d, l), w(t, d, l))
		}
	}
	return func(t *rt.Thread, d rt.Depth, l []rt.Value) rt.Value {
		return t.TailN(f(t, d, l), evaluateAll(t, d, l, args))
	}
}
