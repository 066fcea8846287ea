//go:build !purego

#include "textflag.h"

// Y0 to Y7 hold the 64-bit sums of the even and of the odd lanes, in turn.
// Y12 is 2^32 mod p, Y13 is zero, AX is the field and R8 the products that
// still fit.

#define START \
	VPXOR        Y0, Y0, Y0;    \
	VPXOR        Y1, Y1, Y1;    \
	VPXOR        Y2, Y2, Y2;    \
	VPXOR        Y3, Y3, Y3;    \
	VPXOR        Y4, Y4, Y4;    \
	VPXOR        Y5, Y5, Y5;    \
	VPXOR        Y6, Y6, Y6;    \
	VPXOR        Y7, Y7, Y7;    \
	VPXOR        Y13, Y13, Y13; \
	VPBROADCASTQ 16(AX), Y12;   \
	MOVQ         32(AX), R8

#define FOLD(sum) \
	VPSRLQ   $32, sum, Y8;         \
	VPMULUDQ Y12, Y8, Y8;          \
	VPBLENDD $0xAA, Y13, sum, sum; \
	VPADDQ   Y8, sum, sum

#define FOLD_ALL \
	FOLD(Y0); FOLD(Y1); FOLD(Y2); FOLD(Y3); \
	FOLD(Y4); FOLD(Y5); FOLD(Y6); FOLD(Y7); \
	MOVQ 32(AX), R8

// LIFT replaces sum by t = 2^32 * sum mod p, below 2^33 * p, and leaves in m
// the multiple of p that has the same low half. Y11 is 2^64 mod p, Y14 is
// 1/p mod 2^32, and Y10 is p.
#define LIFT(sum, m) \
	VPSRLQ   $32, sum, m;   \
	VPMULUDQ Y11, m, m;     \
	VPMULUDQ Y12, sum, sum; \
	VPADDQ   m, sum, sum;   \
	VPMULUDQ Y14, sum, m;   \
	VPMULUDQ Y10, m, m

// STORE subtracts the high halves that LIFT left, modulo p.
#define STORE(even, odd, offset) \
	LIFT(even, Y8);                  \
	LIFT(odd, Y9);                   \
	VPSRLQ   $32, even, even;        \
	VPSRLQ   $32, Y8, Y8;            \
	VPBLENDD $0xAA, odd, even, even; \
	VPBLENDD $0xAA, Y9, Y8, Y8;      \
	VPSUBD   Y10, even, odd;         \
	VPMINUD  odd, even, even;        \
	VPSUBD   Y8, even, even;         \
	VPADDD   Y10, even, odd;         \
	VPMINUD  odd, even, even;        \
	VMOVDQU  even, offset(DI)

#define FINISH \
	VPBROADCASTD (AX), Y10;   \
	VPBROADCASTQ 8(AX), Y14;  \
	VPBROADCASTQ 24(AX), Y11; \
	STORE(Y0, Y1, 0);         \
	STORE(Y2, Y3, 32);        \
	STORE(Y4, Y5, 64);        \
	STORE(Y6, Y7, 96)

#define ADD_MULTIPLE(even, odd, offset) \
	VMOVSHDUP offset(R11), Y9;      \
	VPMULUDQ  offset(R11), Y10, Y8; \
	VPMULUDQ  Y9, Y10, Y9;          \
	VPADDQ    Y8, even, even;       \
	VPADDQ    Y9, odd, odd

#define ADD_PRODUCT(even, odd, offset) \
	VMOVDQU   offset(R11), Y8;     \
	VMOVSHDUP offset(R11), Y9;     \
	VMOVSHDUP offset(R13), Y10;    \
	VPMULUDQ  offset(R13), Y8, Y8; \
	VPMULUDQ  Y9, Y10, Y9;         \
	VPADDQ    Y8, even, even;      \
	VPADDQ    Y9, odd, odd

// func combineLanesAVX2(k *LaneField, dst *Lanes, coefficients []uint32, values []Lanes, at []int32) bool
TEXT ·combineLanesAVX2(SB), NOSPLIT, $0-89
	MOVQ k+0(FP), AX
	MOVQ dst+8(FP), DI
	MOVQ coefficients_base+16(FP), BX
	MOVQ values_base+40(FP), SI
	MOVQ values_len+48(FP), R9
	MOVQ at_base+64(FP), DX
	MOVQ at_len+72(FP), CX
	MOVB $0, ret+88(FP)
	START
	TESTQ CX, CX
	JZ    finish

next:
	MOVLQSX      (DX), R11
	CMPQ         R11, R9
	JAE          leave
	SHLQ         $7, R11
	ADDQ         SI, R11
	VPBROADCASTD (BX), Y10
	ADD_MULTIPLE(Y0, Y1, 0)
	ADD_MULTIPLE(Y2, Y3, 32)
	ADD_MULTIPLE(Y4, Y5, 64)
	ADD_MULTIPLE(Y6, Y7, 96)
	ADDQ         $4, BX
	ADDQ         $4, DX
	DECQ         CX
	JZ           finish
	DECQ         R8
	JNZ          next
	FOLD_ALL
	JMP          next

finish:
	FINISH
	MOVB $1, ret+88(FP)

leave:
	VZEROUPPER
	RET

// func dotLanesAVX2(k *LaneField, dst *Lanes, a []Lanes, aAt []int32, b []Lanes, bAt []int32) bool
TEXT ·dotLanesAVX2(SB), NOSPLIT, $0-113
	MOVQ k+0(FP), AX
	MOVQ dst+8(FP), DI
	MOVQ a_base+16(FP), SI
	MOVQ a_len+24(FP), R9
	MOVQ aAt_base+40(FP), DX
	MOVQ aAt_len+48(FP), CX
	MOVQ b_base+64(FP), R12
	MOVQ b_len+72(FP), R10
	MOVQ bAt_base+88(FP), BX
	MOVB $0, ret+112(FP)
	START
	TESTQ CX, CX
	JZ    finish

next:
	MOVLQSX (DX), R11
	MOVLQSX (BX), R13
	CMPQ    R11, R9
	JAE     leave
	CMPQ    R13, R10
	JAE     leave
	SHLQ    $7, R11
	SHLQ    $7, R13
	ADDQ    SI, R11
	ADDQ    R12, R13
	ADD_PRODUCT(Y0, Y1, 0)
	ADD_PRODUCT(Y2, Y3, 32)
	ADD_PRODUCT(Y4, Y5, 64)
	ADD_PRODUCT(Y6, Y7, 96)
	ADDQ    $4, BX
	ADDQ    $4, DX
	DECQ    CX
	JZ      finish
	DECQ    R8
	JNZ     next
	FOLD_ALL
	JMP     next

finish:
	FINISH
	MOVB $1, ret+112(FP)

leave:
	VZEROUPPER
	RET
