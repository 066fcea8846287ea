package fastminors_test

import (
	"context"
	"fmt"
	"log"

	"m2lite/fastminors"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/ideal"
)

// cubicCone returns the cone over the twisted cubic, which is singular at its vertex.
func cubicCone(ctx context.Context) *ring.Ring {
	s := ring.New(coeff.Rationals{}, "a", "b", "c", "d")
	r, err := ideal.New(s, s.MustParseList("a*c-b^2, a*d-b*c, b*d-c^2")...).QuotientRing(ctx)
	if err != nil {
		log.Fatal(err)
	}
	return r
}

func ExampleRegularInCodimension() {
	ctx := context.Background()
	options := fastminors.RegularOptions{Options: fastminors.Options{Strategy: fastminors.StrategyLexSmallest()}}
	fmt.Println(fastminors.RegularInCodimension(ctx, 1, cubicCone(ctx), options))
	// Output: proved <nil>
}

func ExampleIsRegularInCodimension() {
	ctx := context.Background()
	fmt.Println(fastminors.IsRegularInCodimension(ctx, 2, cubicCone(ctx)))
	// Output: false <nil>
}

func ExampleRegularityCertificate() {
	ctx := context.Background()
	r := cubicCone(ctx)
	certificate, _, err := fastminors.RegularityCertificate(ctx, 1, r)
	if err != nil {
		log.Fatal(err)
	}
	locus := ideal.New(r.Ambient(), r.Relations()...)
	for _, s := range certificate {
		det, err := s.Of(linalg.Jacobian(r.Ambient(), r.Relations())).Det(ctx)
		if err != nil {
			log.Fatal(err)
		}
		locus = locus.Add(ideal.New(r.Ambient(), det))
	}
	fmt.Println(locus.Dim(ctx))
	// Output: 0 <nil>
}

func ExampleGetSubmatrixOfRank() {
	m := linalg.MustParse(ring.New(coeff.Rationals{}, "t"), "t, 0, 0; 0, 0, 0; 1, 0, t^2")
	fmt.Println(fastminors.GetSubmatrixOfRank(context.Background(), 2, m, fastminors.RankOptions{}))
	// Output: &{[0 2] [0 2]} <nil>
}

func ExampleProjDim() {
	// The column is unimodular, so its cokernel is projective.
	column := linalg.MustParse(ring.New(coeff.Rationals{}, "s", "t"), "s; 1-s*t")
	fmt.Println(fastminors.ProjDim(context.Background(), module.Cokernel(column), fastminors.ProjDimOptions{}))
	// Output: 0 <nil>
}
