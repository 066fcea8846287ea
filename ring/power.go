package ring

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"m2lite/ring/monomial"
	"m2lite/ring/work"
)

// ErrNotInvertible says that an element is not a unit.
var ErrNotInvertible = errors.New("element is not invertible in this ring")

// Pow returns f^n, for n >= 0.
func (f *Poly) Pow(ctx context.Context, n int) (*Poly, error) {
	return f.BigPow(ctx, big.NewInt(int64(n)))
}

// BigPow returns f^n, for n >= 0.
func (f *Poly) BigPow(ctx context.Context, n *big.Int) (*Poly, error) {
	r := f.ring
	if err := f.checkPower(n); err != nil {
		return nil, err
	}
	if f.Len() == 1 && !r.IsQuotient() && n.IsInt64() && f.MonomialAt(0).Equal(f) {
		return f.monomialPower(n.Int64())
	}
	if f.favoursRepeatedProduct(n) {
		power := r.one
		for i := range n.Int64() {
			work.Report(ctx, "power: %d of %v factors", i, n)
			var err error
			if power, err = r.Mul(ctx, power, f); err != nil || ctx.Err() != nil {
				return nil, cmp.Or(err, ctx.Err())
			}
		}
		return power, nil
	}
	power := r.one
	for i := n.BitLen() - 1; i >= 0; i-- {
		var err error
		if power, err = r.Mul(ctx, power, power); err == nil && n.Bit(i) == 1 {
			power, err = r.Mul(ctx, power, f)
		}
		if err != nil || ctx.Err() != nil {
			return nil, cmp.Or(err, ctx.Err())
		}
	}
	return power, nil
}

// monomialPower returns f^n for a monomial f, whose power has passed checkPower.
func (f *Poly) monomialPower(n int64) (*Poly, error) {
	exponents := f.Exponents(0)
	for v, e := range exponents {
		if exponents[v] = e * int32(n); int64(exponents[v]) != int64(e)*n {
			return nil, monomial.ErrOverflow
		}
	}
	l, packed, err := f.ring.Order().PackAll(1, exponents)
	if err != nil {
		return nil, err
	}
	power := *f
	power.layout, power.monomials = l, packed
	return &power, nil
}

// favoursRepeatedProduct reports whether the powers of f grow so fast that one
// squaring costs more than all the multiplications by f.
func (f *Poly) favoursRepeatedProduct(n *big.Int) bool {
	if f.Len() < 2 || f.ring.IsQuotient() || !n.IsInt64() {
		return false
	}
	p := f.ring.Coefficients().Characteristic()
	return p.Sign() == 0 || f.Len() > 2 && p.Cmp(n) > 0
}

// InvertTerm returns 1/f for a unit of the coefficient ring, times a monomial
// if the ring has negative exponents.
func (f *Poly) InvertTerm() (*Poly, error) {
	k := f.ring.Coefficients()
	if f.Len() == 1 && (f.IsConstant() || f.ring.Order().IsLaurent()) {
		if c, ok := k.Quo(k.One(), f.Coeff(0)); ok {
			exponents := f.Exponents(0)
			for v := range exponents {
				exponents[v] = -exponents[v]
			}
			return f.ring.Term(c, exponents), nil
		}
	}
	return nil, ErrNotInvertible
}

// Binomial returns f(f-1)...(f-n+1)/n!, or 0 for a negative n.
func (f *Poly) Binomial(ctx context.Context, n int) (*Poly, error) {
	r := f.ring
	if n < 0 {
		return r.zero, nil
	}
	product := r.one
	for i := range int64(n) {
		inverse, err := r.Int(i + 1).InvertTerm()
		if err != nil {
			return nil, errors.New("expected n! to be a unit of the ring")
		}
		if product, err = r.Product(ctx, []*Poly{product, f.Sub(r.Int(i)), inverse}); err != nil {
			return nil, err
		}
	}
	return product, nil
}
