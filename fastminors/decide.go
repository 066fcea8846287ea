package fastminors

import (
	"context"
	"errors"

	"m2lite/fastminors/internal/minor"
	"m2lite/fastminors/internal/variety"
	"m2lite/ring"
	"m2lite/ring/ideal"
)

// IsRegularInCodimension decides whether the local ring at every prime of height
// at most n is regular. The ring need not be equidimensional or reduced.
//
// Let the ring have dimension d. Where its Jacobian matrix drops rank, the tangent
// space has a dimension above d, so if the Jacobian criterion fails the answer is
// no. If it holds, it vouches for all primes on components of dimension d. Every
// other prime survives in one of some localizations with fewer components.
func IsRegularInCodimension(ctx context.Context, n int, r *ring.Ring) (bool, error) {
	c, err := newCriterion(ctx, n, r)
	if err != nil || c.isVoid() {
		return err == nil, err
	}
	if small, err := c.search(newRandom(nil)).Run(ctx); !small || err != nil {
		if err == nil && !isPerfect(r) {
			err = errImperfect
		}
		return false, err
	}
	top, err := someTopComponents(ctx, r)
	if err != nil {
		return false, err
	}
	for _, g := range top {
		larger, equations, err := variety.Localize(ctx, r.Relations(), g)
		if err != nil {
			return false, err
		}
		localized, err := ideal.New(larger, equations...).QuotientRing(ctx)
		if err != nil {
			return false, err
		}
		if regular, err := IsRegularInCodimension(ctx, n, localized); !regular || err != nil {
			return false, err
		}
	}
	return true, nil
}

var errImperfect = errors.New("the ring is not smooth in that codimension, but over an imperfect field it may still be regular")

func isPerfect(r *ring.Ring) bool {
	return variety.IsFinite(r) || r.Coefficients().Characteristic().Sign() == 0
}

// RegularityCertificate returns a few submatrices of the Jacobian matrix of r's
// relations whose determinants cut r down to a dimension below dim r - n, or to
// nothing. For an equidimensional ring that proves regularity in codimension n.
// It reports false if not even all the minors do so.
func RegularityCertificate(ctx context.Context, n int, r *ring.Ring) (certificate []Submatrix, ok bool, err error) {
	c, err := newCriterion(ctx, n, r)
	switch {
	case err != nil || c.dim < 0:
		return nil, err == nil, err
	case c.codim == 0:
		return []Submatrix{{}}, true, nil // the empty determinant is 1
	}
	s := c.search(newRandom(nil))
	s.Sparing = true
	if small, err := s.Run(ctx); !small || err != nil {
		if err == nil && !isPerfect(r) {
			err = errImperfect
		}
		return nil, false, err
	}
	seen := minor.Set{}
	for _, submatrix := range s.Certificate {
		if seen.Add(submatrix) {
			certificate = append(certificate, Submatrix(submatrix.Sorted()))
		}
	}
	return certificate, true, nil
}
