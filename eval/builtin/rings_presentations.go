package builtin

import (
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
)

// The keys under which minimalPresentation leaves its isomorphism, and the inverse.
const (
	toPruned   = "minimalPresentationMap"
	fromPruned = "minimalPresentationMapInv"
)

func declareRingPresentations(l *eval.Library) {
	l.AddOptions("minimalPresentation", option{Name: "Exclude", Default: "{}", Help: "For a ring or an ideal: the variables, or their indices, that must stay."})
	l.Add("minimalPresentation",
		fn1("An ideal in fewer variables, without the generators that solve for one.", pruneIdeal),
		fn1("A quotient ring in fewer variables, without the relations that solve for one.", pruneRing))
	for _, key := range [][2]string{{toPruned, "to"}, {fromPruned, "from"}} {
		name := key[0]
		l.Symbol(doc{Name: name, Example: "R = QQ[s,t]/(s-t^2); minimalPresentation R; R." + name,
			Help: "The key, in a ring or in the cache of an ideal, of the ring map " + key[1] + " its minimal presentation."})
		l.Add("."+name, fn1("The map that minimalPresentation found.", func(c *call, r *value.Ring) (value.Value, error) {
			if m, ok := r.Cache().Get(c.Symbol(name)); ok {
				return m, nil
			}
			return nil, errors.New("key not found: minimalPresentation has not been applied to this ring")
		}))
	}
}

// A pruning presents a quotient of a polynomial ring in fewer variables.
type pruning struct {
	relations *value.Ideal // of the smaller polynomial ring
	kept      []int
	values    []*ring.Poly // of all variables, in the smaller ring
}

// solveRelations prunes the quotient by an ideal of the polynomial ring of over.
func solveRelations(c *call, over *value.Ring, a *value.Ideal) (p pruning, err error) {
	excluded, err := variableIndices(over, c.Option("Exclude"))
	if err != nil {
		return p, err
	}
	r := a.Ring
	rest, kept, values, err := a.Algebra.SolveLinear(c.Context(), excluded...)
	if err != nil {
		return p, err
	}
	var items []value.Value
	var degrees []ring.Degree
	for _, v := range kept {
		items, degrees = append(items, r.Variables[v]), append(degrees, r.Algebra.Degrees()[v])
	}
	if len(kept) > 0 {
		items = append(items, value.NewOption(c.Symbol("Degrees"), degreeList(degrees)))
	}
	smaller, err := unboundPolynomialRing(c, r.Base, items)
	if err != nil {
		return p, err
	}
	m := &ring.Map{Source: r.Algebra, Target: smaller.Algebra, Images: slices.Repeat([]*ring.Poly{smaller.Algebra.Zero()}, r.Algebra.Vars())}
	for i, v := range kept {
		m.Images[v] = smaller.Algebra.Var(i)
	}
	for v, f := range values {
		if values[v], err = m.Apply(c.Context(), f); err != nil {
			return p, err
		}
	}
	relations, err := idealOver(smaller)(rest.Apply(smaller.Algebra, func(f *ring.Poly) (*ring.Poly, error) { return m.Apply(c.Context(), f) }))
	return pruning{relations, kept, values}, err
}

// record puts the maps between the original ring and the pruned one in a cache.
func (p pruning) record(c *call, cache *value.HashTable, original, pruned *value.Ring) error {
	to, err := ringMapFrom(c, pruned, original, p.relations.Ring.Elements(p.values).Items)
	if err != nil {
		return err
	}
	from, err := ringMapFrom(c, original, pruned, variablesAt(original, p.kept).Items)
	if err != nil {
		return err
	}
	cache.Set(c.Symbol(toPruned), to)
	cache.Set(c.Symbol(fromPruned), from)
	return nil
}

func pruneIdeal(c *call, a *value.Ideal) (*value.Ideal, error) {
	if a.Ring.Polynomial() == nil {
		return a, nil
	}
	p, err := solveRelations(c, a.Ring, value.NewIdeal(a.Ring.Polynomial(), a.Algebra.Lift()))
	if err != nil {
		return nil, err
	}
	return p.relations, p.record(c, a.Cache(), a.Ring, p.relations.Ring)
}

func pruneRing(c *call, r *value.Ring) (*value.Ring, error) {
	if r.Polynomial() == nil {
		return r, nil
	}
	// The relations of the ring below come first.
	relations := r.Algebra.Relations()
	own := len(relations) - len(r.Base.Algebra.Relations())
	p, err := solveRelations(c, r, value.IdealOf(r.Polynomial(), slices.Concat(relations[own:], relations[:own])...))
	if err != nil {
		return nil, err
	}
	pruned, err := ringModulo(c, p.relations)
	if err != nil {
		return nil, err
	}
	return pruned, p.record(c, r.Cache(), r, pruned)
}
