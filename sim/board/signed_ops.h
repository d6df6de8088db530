// Included ahead of the Verilated model. Verilator extends a sign with four instructions and a
// processor needs two at most, which matters in a design that is mostly signed arithmetic.
// As with the originals, operands are clean, and the caller masks a result to its width. A shift
// must be by less than 32. A test compares the results with a model that does without this file.
#ifndef SIGNED_OPS_H
#define SIGNED_OPS_H

#include <verilated.h>

static inline int32_t with_sign(int bits, IData value)
{
    return static_cast<int32_t>(value << (32 - bits)) >> (32 - bits);
}

static inline int64_t with_sign_64(int bits, QData value)
{
    return static_cast<int64_t>(value << (64 - bits)) >> (64 - bits);
}

#define VL_EXTENDS_QI(out_bits, bits, a) static_cast<QData>(with_sign_64(bits, a))
#define VL_MULS_QQQ(bits, a, b) (static_cast<QData>(a) * static_cast<QData>(b))
#define VL_SHIFTRS_QQI(out_bits, bits, by_bits, a, by)                                             \
    ((static_cast<QData>(with_sign_64(bits, a) >> (by))) & VL_MASK_Q(out_bits))
#define VL_EXTENDS_II(out_bits, bits, a) static_cast<IData>(with_sign(bits, a))
#define VL_MULS_III(bits, a, b) (static_cast<IData>(a) * static_cast<IData>(b))
#define VL_SHIFTRS_III(out_bits, bits, by_bits, a, by)                                             \
    ((static_cast<IData>(with_sign(bits, a) >> (by))) & VL_MASK_I(out_bits))
#define VL_GTS_III(bits, a, b) static_cast<IData>(with_sign(bits, a) > with_sign(bits, b))
#define VL_LTS_III(bits, a, b) static_cast<IData>(with_sign(bits, a) < with_sign(bits, b))
#define VL_GTES_III(bits, a, b) static_cast<IData>(with_sign(bits, a) >= with_sign(bits, b))
#define VL_LTES_III(bits, a, b) static_cast<IData>(with_sign(bits, a) <= with_sign(bits, b))

#endif
