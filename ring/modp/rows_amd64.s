//go:build !purego

#include "textflag.h"

// VPMULUDQ multiplies the low halves of 64-bit lanes. A sum is folded when its
// top bit is set: AVX2 blends on that bit, and AVX-512 masks with it.

// func addPanelAVX2(sums []Column, columns, coefs []uint32, factors *Column)
TEXT ·addPanelAVX2(SB), NOSPLIT, $0-80
	MOVQ sums_base+0(FP), DI
	MOVQ columns_base+24(FP), SI
	MOVQ columns_len+32(FP), CX
	MOVQ coefs_base+48(FP), DX
	MOVQ factors+72(FP), AX
	VMOVDQU (AX), Y0
	VMOVDQU 32(AX), Y1
	XORQ BX, BX

loop:
	MOVL (SI)(BX*4), AX
	SHLQ $6, AX
	VPBROADCASTD (DX)(BX*4), Y2
	VPMULUDQ Y2, Y0, Y3
	VPMULUDQ Y2, Y1, Y4
	VPADDQ (DI)(AX*1), Y3, Y3
	VPADDQ 32(DI)(AX*1), Y4, Y4
	VMOVDQU Y3, (DI)(AX*1)
	VMOVDQU Y4, 32(DI)(AX*1)
	INCQ BX
	CMPQ BX, CX
	JLT loop
	VZEROUPPER
	RET

// func foldPanelAVX2(sums []Column, columns, coefs []uint32, factors *Column, fold uint64)
TEXT ·foldPanelAVX2(SB), NOSPLIT, $0-88
	MOVQ sums_base+0(FP), DI
	MOVQ columns_base+24(FP), SI
	MOVQ columns_len+32(FP), CX
	MOVQ coefs_base+48(FP), DX
	MOVQ factors+72(FP), AX
	VMOVDQU (AX), Y0
	VMOVDQU 32(AX), Y1
	VPBROADCASTQ fold+80(FP), Y7
	XORQ BX, BX

loop:
	MOVL (SI)(BX*4), AX
	SHLQ $6, AX
	VPBROADCASTD (DX)(BX*4), Y2
	VPMULUDQ Y2, Y0, Y3
	VPMULUDQ Y2, Y1, Y4
	VPADDQ (DI)(AX*1), Y3, Y3
	VPADDQ 32(DI)(AX*1), Y4, Y4
	VPSUBQ Y7, Y3, Y5
	VPSUBQ Y7, Y4, Y6
	VBLENDVPD Y3, Y5, Y3, Y3
	VBLENDVPD Y4, Y6, Y4, Y4
	VMOVDQU Y3, (DI)(AX*1)
	VMOVDQU Y4, 32(DI)(AX*1)
	INCQ BX
	CMPQ BX, CX
	JLT loop
	VZEROUPPER
	RET

// func addPanelAVX512(sums []Column, columns, coefs []uint32, factors *Column)
TEXT ·addPanelAVX512(SB), NOSPLIT, $0-80
	MOVQ sums_base+0(FP), DI
	MOVQ columns_base+24(FP), SI
	MOVQ columns_len+32(FP), CX
	MOVQ coefs_base+48(FP), DX
	MOVQ factors+72(FP), AX
	VMOVDQU64 (AX), Z0
	XORQ BX, BX

loop:
	MOVL (SI)(BX*4), AX
	SHLQ $6, AX
	VPBROADCASTD (DX)(BX*4), Z2
	VPMULUDQ Z2, Z0, Z3
	VPADDQ (DI)(AX*1), Z3, Z3
	VMOVDQU64 Z3, (DI)(AX*1)
	INCQ BX
	CMPQ BX, CX
	JLT loop
	VZEROUPPER
	RET

// func foldPanelAVX512(sums []Column, columns, coefs []uint32, factors *Column, fold uint64)
TEXT ·foldPanelAVX512(SB), NOSPLIT, $0-88
	MOVQ sums_base+0(FP), DI
	MOVQ columns_base+24(FP), SI
	MOVQ columns_len+32(FP), CX
	MOVQ coefs_base+48(FP), DX
	MOVQ factors+72(FP), AX
	VMOVDQU64 (AX), Z0
	VPBROADCASTQ fold+80(FP), Z7
	XORQ BX, BX

loop:
	MOVL (SI)(BX*4), AX
	SHLQ $6, AX
	VPBROADCASTD (DX)(BX*4), Z2
	VPMULUDQ Z2, Z0, Z3
	VPADDQ (DI)(AX*1), Z3, Z3
	VPSRAQ $63, Z3, Z5
	VPANDQ Z7, Z5, Z5
	VPSUBQ Z5, Z3, Z3
	VMOVDQU64 Z3, (DI)(AX*1)
	INCQ BX
	CMPQ BX, CX
	JLT loop
	VZEROUPPER
	RET

// func foldDenseAVX2(sums []uint64, coefs []uint32, factor, fold uint64)
TEXT ·foldDenseAVX2(SB), NOSPLIT, $0-64
	MOVQ sums_base+0(FP), DI
	MOVQ coefs_base+24(FP), DX
	MOVQ coefs_len+32(FP), CX
	VPBROADCASTQ factor+48(FP), Y0
	VPBROADCASTQ fold+56(FP), Y7
	XORQ BX, BX

loop:
	VPMOVZXDQ (DX)(BX*4), Y2
	VPMULUDQ Y2, Y0, Y3
	VPADDQ (DI)(BX*8), Y3, Y3
	VPSUBQ Y7, Y3, Y5
	VBLENDVPD Y3, Y5, Y3, Y3
	VMOVDQU Y3, (DI)(BX*8)
	ADDQ $4, BX
	CMPQ BX, CX
	JLT loop
	VZEROUPPER
	RET
