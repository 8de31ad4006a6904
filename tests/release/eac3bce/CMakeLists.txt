cmake_minimum_required(VERSION 3.16)
project(from_mpfree LANGUAGES CXX)

find_package(flange 0.1 REQUIRED)

add_executable(from_mpfree from_mpfree.cpp)
target_compile_features(from_mpfree PRIVATE cxx_std_17)
target_link_libraries(from_mpfree PRIVATE flange::flange)
