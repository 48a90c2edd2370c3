//go:build !purego

#include "textflag.h"

// index goes from the end, eight slots at a time, and has no branch on what they
// hold. It needs only SSE2, which every amd64 processor has.
TEXT ·index(SB), NOSPLIT, $0-40
	MOVQ   slots_base+0(FP), SI
	MOVQ   slots_len+8(FP), CX
	MOVL   value+24(FP), AX
	MOVQ   AX, X0
	PSHUFD $0, X0, X0
	MOVQ   CX, AX
	JMP    test

next:
	MOVOU    (SI)(CX*4), X1
	MOVOU    16(SI)(CX*4), X2
	PCMPEQL  X0, X1
	PCMPEQL  X0, X2
	PACKSSLW X2, X1
	PACKSSWB X1, X1
	PMOVMSKB X1, DX             // a bit for each slot, twice over
	BSFL     DX, BX
	LEAQ     (CX)(BX*1), BX
	CMOVQNE  BX, AX

test:
	SUBQ $8, CX
	JGE  next
	MOVQ AX, ret+32(FP)
	RET
