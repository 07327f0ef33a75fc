package ir

import "fmt"

// Check panics unless every variable and block in e is used inside its scope,
// and every jump and known call has the right number of arguments.
func Check(e Expr) {
	(&checker{vars: map[*Var]int{}, blocks: map[*Block]*Lambda{}}).visit(e, nil)
}

type checker struct {
	vars   map[*Var]int       // the bindings of each that are in force
	blocks map[*Block]*Lambda // those in scope, with the procedure that they are in
}

func (c *checker) visit(e Expr, in *Lambda) {
	switch e := e.(type) {
	case *Local:
		c.use(e.Var)
	case *SetLocal:
		c.use(e.Var)
	case *Let:
		c.visit(e.Init, in)
		c.bind(e, 1)
		c.visit(e.Body, in)
		c.bind(e, -1)
		return
	case *Lambda:
		in = e
		for _, f := range e.Clauses {
			for _, v := range f.Arrivals {
				c.vars[v]++
			}
		}
	case *Loop:
		for _, block := range e.Blocks {
			c.blocks[block] = in
			defer delete(c.blocks, block)
		}
	case *Jump:
		if owner, ok := c.blocks[e.Block]; !ok || owner != in || len(e.Args) != len(e.Block.Params) && !e.Block.InPlace {
			panic(fmt.Sprintf("ir: bad jump to %s", e.Block.Name))
		}
	case *Call:
		if e.Target != nil && len(e.Args) != len(e.Target.Params) {
			panic(fmt.Sprintf("ir: bad call of %s", e.Target.Lambda.Name))
		}
	}
	c.bind(e, 1)
	Children(e, func(child *Expr, _ bool) { c.visit(*child, in) })
	c.bind(e, -1)
}

func (c *checker) bind(e Expr, change int) { Binders(e, func(v *Var) { c.vars[v] += change }) }

func (c *checker) use(v *Var) {
	if c.vars[v] == 0 {
		panic(fmt.Sprintf("ir: %s is used outside its scope", v.Name))
	}
}
