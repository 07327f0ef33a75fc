package syntax

import (
	"testing"

	"github.com/scheme2go/scheme2go/rt"
)

// nested returns x under each of n scopes in turn, the outermost first.
func nested(n int) []*Syntax {
	ids := []*Syntax{New(rt.Sym("x"), nil, 0, nil).Add(NewScope(LocalScope))}
	for len(ids) < n {
		ids = append(ids, ids[len(ids)-1].Add(NewScope(LocalScope)))
	}
	return ids
}

func TestHasFindsEveryScopeAndNoOther(t *testing.T) {
	ids := nested(200)
	for i, id := range ids {
		gap := id.Scopes().Without(ids[i/2].Scopes().Newest)
		for j, other := range ids {
			if got := gap.Has(other.Scopes().Newest); got != (j <= i && j != i/2) {
				t.Fatalf("scope %d in set %d: %v", j, i, got)
			}
		}
	}
}

func TestDeepIdentifiersSeeTheNearestBinding(t *testing.T) {
	ids := nested(200)
	outer, inner, imported := &Binding{}, &Binding{}, &Binding{}
	ids[120].Bind(0, inner)
	ids[3].Bind(0, outer)
	ids[160].BindAll(0, rt.Intern("m"), map[*rt.Symbol]*Binding{ids[0].Symbol(): imported})
	for depth, want := range map[int]*Binding{2: nil, 3: outer, 119: outer, 120: inner, 159: inner, 160: imported, 199: imported} {
		if ids[depth].Resolve(0) != want {
			t.Errorf("the identifier under %d scopes has the wrong binding", depth+1)
		}
	}
}
