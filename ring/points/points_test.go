package points

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner"
	"m2lite/ring/work"
)

func find(t *testing.T, k coeff.Domain, equations string, seed uint64, o Options) (*Point, []*ring.Poly, error) {
	t.Helper()
	r := ring.New(k, "x", "y", "z")
	polys := r.MustParseList(equations)
	basis, err := groebner.OfIdeal(t.Context(), r, polys)
	if err != nil {
		t.Fatal(err)
	}
	point, err := Find(work.WithThreads(t.Context(), 4), basis, rand.New(rand.NewPCG(seed, 0)), o)
	return point, polys, err
}

func TestPointsLieOnTheVariety(t *testing.T) {
	two := coeff.PrimeField{P: 2}
	for _, k := range []coeff.Domain{two, coeff.PrimeField{P: 7}, coeff.PrimeField{P: 32003}, coeff.Extend(two, 2)} {
		for _, equations := range []string{
			"0", "x^2+y^2+z^2+1, x*y*z-1", "x*(x+1)*y-1", "x^2+x+1, y^3+y+1, (z-x)^2", "x*z, y*z", "x^2+x+1, y^2+y+1, z^2+z+1",
			"x^22+x+1, y-x^2, z",
		} {
			for seed := range 6 {
				point, polys, err := find(t, k, equations, uint64(seed), Options{ExtendField: true, AvoidOrigin: true, Mixing: seed % 3})
				if point == nil || point.Support() == nil {
					t.Fatalf("%s over %v: got %v, %v", equations, k, point, err)
				}
				field, coordinates, err := point.InGaloisField(t.Context())
				if err != nil {
					t.Fatal(err)
				}
				for _, f := range polys {
					value, err := point.Eval(t.Context(), f)
					again, errAgain := f.Eval(field, coordinates)
					if errors.Join(err, errAgain) != nil || !point.Field.IsZero(value) || !field.IsZero(again) {
						t.Errorf("%v over %v is %v at %v, and %v at %v", f, k, value, point.Coordinates, again, coordinates)
					}
				}
			}
		}
	}
}

func TestOptions(t *testing.T) {
	k := coeff.PrimeField{P: 7}
	for _, c := range []struct {
		equations string
		options   Options
		found     bool
	}{
		{"1", Options{ExtendField: true}, false},
		{"x^2+1", Options{}, false},
		{"x^2+1", Options{ExtendField: true}, true},
		{"x^2+y^2, z", Options{}, true},
		{"x^2+y^2, z", Options{AvoidOrigin: true}, false},
		{"x*(x^2+1), y, z", Options{AvoidOrigin: true, ExtendField: true}, true},
		{"x*y-z", Options{BruteForce: true}, true},
	} {
		if point, _, err := find(t, k, c.equations, 1, c.options); err != nil || (point != nil) != c.found {
			t.Errorf("%s with %+v: got %v, %v", c.equations, c.options, point, err)
		}
	}
	if _, _, err := find(t, k, "x^9+x+1, y, z", 1, Options{MaxDegree: 8}); !errors.Is(err, ErrDegree) {
		t.Errorf("got %v", err)
	}
}

func TestGuessesDoNotDependOnThreads(t *testing.T) {
	var want []coeff.Elem
	for threads := 1; threads <= 4; threads++ {
		point, _, err := find(t, coeff.PrimeField{P: 3001}, "x*y-z^2-1", 1, Options{BruteForce: true, Threads: threads})
		if point == nil || want != nil && !slices.Equal(point.Coordinates, want) {
			t.Fatalf("with %d threads: got %v (%v), want %v", threads, point, err, want)
		}
		want = point.Coordinates
	}
}

func TestExtensionsOfConwayFieldsUseTheStandardEmbedding(t *testing.T) {
	for _, c := range []struct {
		p      uint32
		degree int
	}{{2, 3}, {2, 5}, {3, 3}, {5, 3}} {
		k, _ := coeff.ConwayField(t.Context(), coeff.PrimeField{P: c.p}, c.degree)
		r := ring.New(k, "x", "y")
		equation := r.MustParse(map[uint32]string{2: "x^2+x+1", 3: "x^2+1", 5: "x^2+2"}[c.p])
		basis, err := groebner.OfIdeal(t.Context(), r, []*ring.Poly{equation, r.Var(1).Sub(r.Constant(k.FromCoordinates([]uint32{0, 1})))})
		if err != nil {
			t.Fatal(err)
		}
		point, err := Find(t.Context(), basis, rand.New(rand.NewPCG(1, 0)), Options{ExtendField: true})
		if point == nil {
			t.Fatalf("no point over %v: %v", k, err)
		}
		field, coordinates, err := point.InGaloisField(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if want, ok := coeff.SubfieldGenerator(field.(coeff.GaloisField), k); !ok || !field.Equal(coordinates[1], want) {
			t.Errorf("the generator of %v goes to %v in %v, not to %v", k, coordinates[1], field, want)
		}
	}
}
