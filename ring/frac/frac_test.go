package frac_test

import (
	"context"
	"errors"
	"testing"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/frac"
)

func TestLowestTerms(t *testing.T) {
	for _, c := range []struct {
		k              coeff.Domain
		num, den, want string
	}{
		{coeff.Rationals{}, "x/2", "y/3+1/5", "(15*x)/(10*y+6)"},
		{coeff.Rationals{}, "x^2-y^2", "y-x", "(-x-y)"},
		{coeff.Integers{}, "6*x*y", "-4*x", "(-3*y)/(2)"},
		{coeff.PrimeField{P: 5}, "x^5+y^5", "2*(x+y)^6", "(-2)/(x+y)"},
	} {
		r := ring.New(c.k, "x", "y")
		k := frac.New(r)
		got, err := k.Fraction(t.Context(), r.MustParse(c.num), r.MustParse(c.den))
		if err != nil || got.String() != c.want {
			t.Fatalf("(%s)/(%s) = %v, %v; want %s", c.num, c.den, got, err, c.want)
		}
		// 1/(1 + 1/a) = a/(a + 1)
		inverse, _ := k.Quo(k.One(), got)
		left, _ := k.Quo(k.One(), k.Add(k.One(), inverse))
		if right, _ := k.Quo(got, k.Sub(got, k.Neg(k.One()))); !k.Equal(left, right) {
			t.Errorf("%v differs from %v", left, right)
		}
	}
}

func TestArithmeticStopsWithTheRunningContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	r := ring.New(coeff.Rationals{}, "x", "y", "z")
	k := frac.NewInterruptible(r, func() context.Context { return ctx })
	a := k.FromPoly(r.MustParse("(x+y+z+1)^12"))
	if square := k.Mul(a, a); !k.Equal(square, k.FromPoly(r.MustParse("(x+y+z+1)^24"))) {
		t.Fatalf("the square is %v", square)
	}
	cancel()
	defer func() {
		if err, _ := recover().(error); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v after the context ended", err)
		}
	}()
	k.Mul(a, a)
}
