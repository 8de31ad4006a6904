// Objects on a stream, in one line each. `to_string` gives the whole of one.

#ifndef FLANGE_PRINT_HPP
#define FLANGE_PRINT_HPP

#include "document.hpp"

namespace flange {

// These are templates, so that they give way to operators that a program defines itself.

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Parameters& on) {
    return out << "Parameters(" << on.count() << ')';
}

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Matrix& matrix) {
    return out << "Matrix(" << matrix.height() << " x " << matrix.width() << ", " << matrix.entries() << " entries)";
}

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const GradedMatrix& graded) {
    return out << "Graded" << graded.matrix();
}

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Complex& input) {
    return detail::print(out << "Complex(cells ", input.sizes()) << ')';
}

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Filtration& filtration) {
    return detail::print(out << "Filtration(cells ", filtration.sizes()) << ')';
}

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const InjectiveComplex& injective) {
    return detail::print(out << "InjectiveComplex(summands ", injective.sizes()) << ')';
}

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Module& asked) {
    return out << "Module(" << asked.parameters().count() << " parameters, characteristic "
               << detail::number(asked.field()) << ')';
}

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Resolution& resolution) {
    return detail::print(out << "Resolution(ranks ", resolution.betti_numbers()) << ')';
}

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Presentation& phi) {
    return out << "Presentation(" << phi.generators() << " generators, " << phi.cogenerators() << " cogenerators)";
}

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Decomposition& parts) {
    return out << "Decomposition(" << parts.size() << " summands)";
}

}  // namespace flange

#endif  // FLANGE_PRINT_HPP
