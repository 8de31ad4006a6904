// The formats of files.

#ifndef FLANGE_FORMAT_HPP
#define FLANGE_FORMAT_HPP

#include <flange.h>

namespace flange {

enum class Format : flange_format {
    scc2020 = FLANGE_FORMAT_SCC2020,
    firep = FLANGE_FORMAT_FIREP,
    flange = FLANGE_FORMAT_FLANGE,
    injective = FLANGE_FORMAT_INJECTIVE,
    tamerop = FLANGE_FORMAT_TAMEROP,
    macaulay2 = FLANGE_FORMAT_MACAULAY2,
    scc2020sum = FLANGE_FORMAT_SCC2020SUM,
    rivet = FLANGE_FORMAT_RIVET,
};

}  // namespace flange

#endif  // FLANGE_FORMAT_HPP
