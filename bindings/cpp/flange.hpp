// flange for C++17: handles over flange.h, which documents each operation. Failures are thrown as Error.
//
// Include this header; those in flange/ hold one topic each, and define methods that the others declare.
//
// Objects are immutable, cheap to copy, and may be shared between threads. None borrows from another or from an array.
// Indices count from 0. A list of grades is flat: n coordinates for each, where n is the number of parameters.

#ifndef FLANGE_HPP
#define FLANGE_HPP

#include "flange/arrays.hpp"
#include "flange/barcodes.hpp"
#include "flange/coarsening.hpp"
#include "flange/complex.hpp"
#include "flange/cycles.hpp"
#include "flange/data.hpp"
#include "flange/decomposition.hpp"
#include "flange/distances.hpp"
#include "flange/document.hpp"
#include "flange/error.hpp"
#include "flange/features.hpp"
#include "flange/filtration.hpp"
#include "flange/format.hpp"
#include "flange/graded_matrix.hpp"
#include "flange/grids.hpp"
#include "flange/handle.hpp"
#include "flange/injective.hpp"
#include "flange/matrix.hpp"
#include "flange/module.hpp"
#include "flange/mpfree.hpp"
#include "flange/notes.hpp"
#include "flange/options.hpp"
#include "flange/origins.hpp"
#include "flange/parameters.hpp"
#include "flange/pictures.hpp"
#include "flange/presentation.hpp"
#include "flange/print.hpp"
#include "flange/resolution.hpp"
#include "flange/result.hpp"
#include "flange/span.hpp"
#include "flange/table.hpp"
#include "flange/values.hpp"

#endif  // FLANGE_HPP
