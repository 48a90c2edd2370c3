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

// searchGroup compares all eight slots with the value and with 0, also with no branch.
TEXT ·searchGroup(SB), NOSPLIT, $0-32
	MOVQ     slots+0(FP), SI
	MOVL     value+8(FP), X0
	PSHUFD   $0, X0, X0
	PXOR     X3, X3
	MOVOU    (SI), X1
	MOVOU    16(SI), X2
	MOVO     X0, X4
	MOVO     X3, X5
	PCMPEQL  X1, X0
	PCMPEQL  X2, X4
	PCMPEQL  X1, X3
	PCMPEQL  X2, X5
	PACKSSLW X4, X0
	PACKSSLW X5, X3
	PACKSSWB X3, X0
	PMOVMSKB X0, AX          // eight bits for the value, and then eight for 0
	MOVL     AX, BX
	SHRL     $8, BX
	ORL      $256, BX
	ORL      BX, AX
	BSFL     AX, AX
	BSFL     BX, BX
	MOVQ     AX, position+16(FP)
	MOVQ     BX, taken+24(FP)
	RET
